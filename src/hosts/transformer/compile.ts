import { createRequire } from 'node:module'
import { resolve } from 'node:path'
import type * as ts from 'typescript-6'
import { MAY_HOLD_CALL } from '../../analyze/prefilter.js'
import type { PluginOptions } from '../../api/plugin-options.js'
import type { Compiled } from '../../compiler/compiled.js'
import { distUrl } from '../../support/dist.js'

export interface Project {
  readonly options: PluginOptions
  readonly root: string
  /** More modules will come, so the sidecar is kept. */
  readonly staysOpen: boolean
}

export interface Module {
  readonly file: string
  readonly text: string
}

export type Outcome = Pick<Compiled, 'output' | 'diagnostics'>

/** Gives the modules that change or fail. A transformer cannot await, so another thread works while this one waits. */
export function compileModules(project: Project, files: readonly ts.SourceFile[]): Map<ts.SourceFile, Outcome> {
  const candidates = files.filter(({ isDeclarationFile, text }) => !isDeclarationFile && MAY_HOLD_CALL.test(text))
  if (candidates.length === 0) return new Map()
  requirePlainData(project.options)
  const { createSyncFn } = createRequire(import.meta.url)('synckit') as typeof import('synckit')
  const modules = candidates.map(({ fileName, text }): Module => ({ file: resolve(fileName), text }))
  const outcomes = createSyncFn(distUrl('hosts/transformer/worker.js'))(project, modules) as (Outcome | undefined)[]
  return new Map(candidates.flatMap((file, index) => (outcomes[index] ? [[file, outcomes[index]]] : [])))
}

function requirePlainData({ extensions = [] }: PluginOptions): void {
  if (extensions.length > 0)
    throw new Error("Mapwright's transformer cannot pass on functions. Move extensions to mapwright.config.ts.")
}
