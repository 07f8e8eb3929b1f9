import type { API, CreateSnapshotParams, Program, Snapshot, SyntheticProjectId } from 'typescript/async'
import { createFileSystemLayer } from 'typescript/fs'
import { isInPackage, readText, stampOf } from '../support/files.js'
import { Assignability } from './assignability.js'
import type { ProjectConfig } from './project-config.js'
import { ShapeReader } from './shape-reader.js'

/** A program as it was at one moment. It lives for as long as anyone reads it. */
export class ProjectState {
  readonly program: Program<SyntheticProjectId>
  readonly snapshot: Snapshot
  readonly reader: ShapeReader
  readonly assignability: Assignability
  #holders = 1

  constructor(snapshot: Snapshot, program: Program<SyntheticProjectId>) {
    this.snapshot = snapshot
    this.program = program
    this.reader = new ShapeReader(program.getProject().checker)
    this.assignability = new Assignability(this.reader.checker)
  }

  hold(): this {
    this.#holders++
    return this
  }

  async release(): Promise<void> {
    // A stopped sidecar has freed it already.
    if (--this.#holders === 0) await this.snapshot.dispose().catch(() => undefined)
  }
}

/** One tsconfig's program, kept in step with the disk and with the text that the host hands over. */
export class Project {
  readonly config: ProjectConfig
  readonly #api: API
  readonly #roots: Set<string>
  readonly #overlays = new Map<string, string>()
  readonly #stamps = new Map<string, string>()
  #state: ProjectState | undefined
  #turn: Promise<unknown> = Promise.resolve()

  constructor(api: API, config: ProjectConfig) {
    this.#api = api
    this.config = config
    this.#roots = new Set(config.rootFiles)
    for (const file of config.configFiles) this.#stamps.set(file, stampOf(file))
  }

  /** Whether a file that the program has read is no longer what it was. */
  get isStale(): boolean {
    return [...this.#stamps].some(([file, stamp]) => stampOf(file) !== stamp)
  }

  /** A state in which `file` has this text. The caller releases it. */
  open(file: string, text: string): Promise<ProjectState> {
    const opened = this.#turn.then(async () => (await this.#stateWith(file, text)).hold())
    this.#turn = opened.catch(() => undefined)
    return opened
  }

  async close(): Promise<void> {
    await this.#turn
    await this.#state?.release()
    this.#state = undefined
  }

  async #stateWith(file: string, text: string): Promise<ProjectState> {
    const differs = (this.#overlays.get(file) ?? readText(file)) !== text
    if (this.#state && !differs && this.#roots.has(file)) return this.#state
    if (differs) this.#overlays.set(file, text)
    this.#roots.add(file)
    const { options, references } = this.config
    const program = {
      rootFiles: [...this.#roots],
      compilerOptions: options,
      options: { projectReferences: references },
    }
    const changes: CreateSnapshotParams = { fileSystem: createFileSystemLayer([...this.#overlays]) }
    const previous = this.#state
    const snapshot = previous
      ? await previous.snapshot.update({
          ...changes,
          fileNotifications: { changed: differs ? [file] : [] },
          reconfigurePrograms: [{ ...program, id: previous.program.id }],
          ensurePrograms: true,
        })
      : await this.#api.createSnapshot({ ...changes, createPrograms: [program] })
    const current = previous ? snapshot.getProgram(previous.program.id) : snapshot.operation.createdPrograms?.[0]
    this.#state = new ProjectState(snapshot, current!)
    for (const name of await current!.getSourceFileNames()) {
      if (!isInPackage(name) && !this.#stamps.has(name)) this.#stamps.set(name, stampOf(name))
    }
    await previous?.release()
    return this.#state
  }
}
