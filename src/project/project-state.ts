import type { Program, Snapshot, SyntheticProjectId } from 'typescript/async'
import { remember } from '../support/collections.js'
import { Assignability } from '../types/assignability.js'
import type { FileFault } from './project-config.js'
import { ShapeReader } from '../types/shape-reader.js'
import { ignoreUnknownFile, ImportTracer, type TracerContext } from './freshness/import-tracer.js'

/** `import … assert { … }` is an error to TypeScript 7 alone, which still reads it right. */
export const IMPORT_ASSERTION = 2880

/** A program as it was at one moment. It lives for as long as anyone reads it. */
export class ProjectState {
  readonly program: Program<SyntheticProjectId>
  readonly snapshot: Snapshot
  readonly reader: ShapeReader
  readonly assignability: Assignability
  readonly importTracer: ImportTracer
  readonly builtAt = performance.now()
  /** The texts that the program has in place of those on disk. */
  readonly overlays: ReadonlyMap<string, string>
  readonly #faults = new Map<string, Promise<FileFault | undefined>>()
  #holders = 1

  constructor(snapshot: Snapshot, context: TracerContext, overlays: ReadonlyMap<string, string>) {
    this.snapshot = snapshot
    this.program = context.program as Program<SyntheticProjectId>
    this.overlays = overlays
    this.reader = new ShapeReader(this.program.getProject().checker, context.fileNameOf)
    this.assignability = new Assignability(this.reader.checker)
    this.importTracer = new ImportTracer(context)
  }

  /** The file's first syntax error. The checker reads on past it, and would give half a type. */
  faultIn(file: string): Promise<FileFault | undefined> {
    return remember(this.#faults, file, async (): Promise<FileFault | undefined> => {
      const errors = await this.program.getSyntacticDiagnostics(file).catch(ignoreUnknownFile)
      const first = errors?.find(({ code }) => code !== IMPORT_ASSERTION)
      const source = first && (await this.program.getSourceFile(file))
      const at = first && { start: first.pos, end: first.end }
      return source && at && { kind: 'syntax', file, text: source.text, at, message: first.text }
    })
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
