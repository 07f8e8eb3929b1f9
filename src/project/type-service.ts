import { setImmediate } from 'node:timers'
import { limitTo } from '../support/limit.js'
import type { Span } from '../support/place.js'
import type { Disk } from './freshness/disk.js'
import { type Basis, Dependencies } from './freshness/dependencies.js'
import { type ProjectStamp, projectStampOf } from './freshness/project-fingerprint.js'
import { ModuleTypes } from '../types/module-types.js'
import { unreadablePackages } from './plug-n-play.js'
import { askWithProbes } from './probing.js'
import type { FileFault, Owner } from './project-config.js'
import type { Opened, Project } from './project.js'
import { withCallableStarImports } from './star-imports.js'
import { SidecarStopped } from './transport.js'
import { ROUNDS, Workspace } from './workspace.js'

export interface Question<Answer> {
  readonly file: string
  readonly text: string
  readonly calls: readonly Span[]
  /** The project's preset, which the module rests on without importing it. */
  readonly preset?: string
  /** May run more than once: when the sidecar dies, or when a failure came from files that have changed since. */
  readonly ask: (types: ModuleTypes) => Promise<Answer>
  readonly isFailure: (answer: Answer) => boolean
  /** Called once the sidecar has been asked for the program, which takes it a while. */
  readonly onWaiting?: () => void
}

export interface Reading<Answer> {
  /** Missing when there are faults. */
  readonly answer?: Answer
  readonly faults: readonly FileFault[]
  readonly watchFiles: readonly string[]
  /** Missing when the answer may not match the files on disk, and so must not be cached. */
  readonly basis?: Basis
  readonly stamp?: ProjectStamp
}

interface Attempt<Answer> extends Question<Answer> {
  readonly askedAt: number
  /** The module's text, and the files that it turned out to need as they are on disk. */
  readonly texts: Map<string, string | undefined>
  readonly isLast: boolean
}

/** Enough to fill the batches. More are no faster, and keep more half-made plans in memory. */
const MODULES_AT_ONCE = 128

/** One compiler's use of the sidecar. */
export class TypeService {
  readonly #tsconfig: string | undefined
  readonly #disk: Disk
  readonly #inTurn = limitTo(MODULES_AT_ONCE)
  #workspace: Workspace | undefined

  constructor(tsconfig: string | undefined, disk: Disk) {
    this.#tsconfig = tsconfig
    this.#disk = disk
  }

  /** Answers from the files as they are at this moment. If the sidecar dies, a new one gets one more try. */
  read<Answer>(question: Question<Answer>): Promise<Reading<Answer>> {
    return this.#read(question).catch((error: unknown) => {
      if (!(error instanceof SidecarStopped)) throw error
      return this.#read(question)
    })
  }

  /** Must not be called while a `read` is pending. */
  async close(): Promise<void> {
    const workspace = this.#workspace
    this.#workspace = undefined
    await workspace?.close()
  }

  async #read<Answer>(question: Question<Answer>): Promise<Reading<Answer>> {
    if (!this.#workspace || this.#workspace.hasStopped) this.#workspace = new Workspace(this.#tsconfig, this.#disk)
    const workspace = this.#workspace
    const askedAt = performance.now()
    const texts = new Map<string, string | undefined>(question.preset ? [[question.preset, undefined]] : [])
    texts.set(question.file, withCallableStarImports(question.text))
    for (let round = 1; ; round++) {
      const attempt = { ...question, askedAt, texts, isLast: round === ROUNDS }
      const reading = await workspace.withProjectOf(question.file, (project, owner) =>
        this.#try(attempt, project, owner),
      )
      if (!reading) continue
      workspace.closeRetired()
      return reading
    }
  }

  /** Gives nothing if the program proves to be behind the disk. */
  async #try<Answer>(attempt: Attempt<Answer>, project: Project, owner: Owner): Promise<Reading<Answer> | undefined> {
    const { config } = owner
    if (config.faults.length > 0) return { faults: config.faults, watchFiles: config.configFiles }
    const opening = project.open(attempt.texts)
    // The request goes out with the next turn's batch.
    if (attempt.onWaiting) setImmediate(setImmediate, attempt.onWaiting)
    const opened = await opening
    try {
      return await this.#inTurn(() => this.#answer(attempt, project, owner, opened))
    } finally {
      void opened.state.release()
    }
  }

  async #answer<Answer>(
    attempt: Attempt<Answer>,
    project: Project,
    owner: Owner,
    opened: Opened,
  ): Promise<Reading<Answer> | undefined> {
    const { file, preset, texts, askedAt, isLast } = attempt
    // A preset that the tsconfig leaves out goes with the last import of it. The next round makes it a root.
    if (preset && !isLast && !(await opened.state.program.getSourceFile(preset))) return undefined
    const types = new ModuleTypes(opened.state, owner.config.strictNulls, file)
    const traced = await opened.state.importTracer.trace(await types.sourceOf(file), attempt.calls, preset)
    const dependencies = new Dependencies(file, traced, owner, opened, this.#disk)
    const unread = dependencies.unread.filter((each) => !texts.has(each))
    for (const each of unread) texts.set(each, undefined)
    const isCurrent =
      unread.length === 0 && this.#isCurrent(dependencies, project, Math.max(askedAt, opened.state.builtAt))
    if (!isCurrent && !isLast) return undefined

    const unreadable = await unreadablePackages(opened.state.program, new Set([file, ...traced.files]))
    const faults = [...(await dependencies.faults()), ...unreadable]
    const answer = faults.length > 0 ? undefined : await askWithProbes(opened.state, types, attempt.ask)
    // The fix for a failure may be in any file, such as a new global declaration, so all files are checked.
    if ((answer === undefined || attempt.isFailure(answer)) && !isLast) {
      this.#disk.rescan(askedAt)
      if (project.isBehind(opened)) return undefined
    }
    const basis = isCurrent ? dependencies.basis : undefined
    const stamp = projectStampOf(opened.scope, opened.fingerprint)
    return { answer, faults, watchFiles: dependencies.watchFiles, basis, stamp }
  }

  #isCurrent(dependencies: Dependencies, project: Project, since: number): boolean {
    const haveChanged = dependencies.haveChanged(since)
    if (haveChanged) this.#disk.rescan()
    if (dependencies.hasNewTarget()) project.doubt()
    return !haveChanged && !project.isInDoubt
  }
}
