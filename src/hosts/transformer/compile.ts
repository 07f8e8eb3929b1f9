import { createRequire } from 'node:module'
import { resolve } from 'node:path'
import type * as ts from 'typescript-6'
import { MAY_HOLD_CALL } from '../../analyze/prefilter.js'
import type { PluginOptions } from '../../api/plugin-options.js'
import type { Compiled } from '../../compiler/compiled.js'
import { distUrl } from '../../support/dist.js'
import type { TypeScript } from './typescript.js'

export interface Project {
  readonly options: PluginOptions
  readonly root: string
  /** More modules will come, so the sidecar is kept. */
  readonly staysOpen: boolean
}

export interface Module {
  readonly file: string
  readonly text: string
  readonly becomesCommonJs: boolean
}

export type Outcome = Pick<Compiled, 'output' | 'diagnostics'>

/** Gives the modules that change or fail. A transformer cannot await, so another thread works while this one waits. */
export function compileModules(
  ts: TypeScript,
  project: Project,
  files: readonly ts.SourceFile[],
  options: ts.CompilerOptions,
): Map<ts.SourceFile, Outcome> {
  const candidates = files.filter(({ isDeclarationFile, text }) => !isDeclarationFile && MAY_HOLD_CALL.test(text))
  if (candidates.length === 0) return new Map()
  requirePlainData(project.options)
  const { createSyncFn } = createRequire(import.meta.url)('synckit') as typeof import('synckit')
  const modules = candidates.map((file): Module => ({
    file: resolve(file.fileName),
    text: file.text,
    becomesCommonJs: becomesCommonJs(ts, file, options),
  }))
  const outcomes = createSyncFn(distUrl('hosts/transformer/worker.js'))(project, modules) as (Outcome | undefined)[]
  return new Map(candidates.flatMap((file, index) => (outcomes[index] ? [[file, outcomes[index]]] : [])))
}

function becomesCommonJs(ts: TypeScript, file: ts.SourceFile, { module }: ts.CompilerOptions): boolean {
  const { CommonJS, ESNext, Node16, NodeNext } = ts.ModuleKind
  const followsNode = module !== undefined && module >= Node16 && module <= NodeNext
  return followsNode ? file.impliedNodeFormat !== ESNext : module === CommonJS && !file.fileName.endsWith('.mts')
}

function requirePlainData({ extensions = [] }: PluginOptions): void {
  if (extensions.length > 0)
    throw new Error("Mapwright's transformer cannot pass on functions. Move extensions to mapwright.config.ts.")
}
