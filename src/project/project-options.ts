import { JsxEmit, ModuleKind, ModuleResolutionKind, ScriptTarget } from 'typescript/async'
import { API_FOLDER } from '../support/dist.js'
import { foldersUp, joinPath } from '../support/files.js'
import type { Scope } from './freshness/project-fingerprint.js'
import { majorVersionOf } from './users-compiler.js'

export type Options = Record<string, unknown> & { paths?: Record<string, string[]> }

export function absolute(path: string, folder: string): string {
  return /^(?:[a-z]:)?\//i.test(path) ? path : joinPath(folder, path)
}

/** Makes TypeScript 7 read a project as the user's own version does. `usersCompiler` is that one's manifest. */
export function modernize(written: Options, folder: string, hasConfig: boolean, usersCompiler?: string): Options {
  const isOld = majorVersionOf(usersCompiler) < 6
  const options: Options = { ...written, paths: pathsOf(written, folder) }
  options.strict ??= !hasConfig || !isOld
  if (isOld || !hasConfig) options.types ??= ['*']
  const resolution = options.moduleResolution as ModuleResolutionKind | undefined
  if (resolution === ModuleResolutionKind.Classic || resolution === ModuleResolutionKind.Node10 || !hasConfig) {
    options.moduleResolution = ModuleResolutionKind.Bundler
    options.module = ModuleKind.Preserve
  }
  if (((options.target as number | undefined) ?? 0) < ScriptTarget.ES2015) options.target = ScriptTarget.ESNext
  // A `.tsx` file cannot be imported without it.
  options.jsx ??= JsxEmit.Preserve
  return { ...options, baseUrl: undefined, noEmit: true, skipLibCheck: true, allowImportingTsExtensions: true }
}

/**
 * The checker looks for the packages of `types` from its own working folder, which in a workspace is not the tsconfig's.
 * So they are named in a file that exists only for the checker, and stands beside the tsconfig.
 */
export function withTypesInFile(
  options: Options,
  folder: string,
): { options: Options; addedFiles: [string, string][] } {
  const types = (options.types ?? []) as string[]
  const named = types.filter((name) => name !== '*')
  if (named.length === 0) return { options, addedFiles: [] }
  const text = named.map((name) => `/// <reference types=${JSON.stringify(name)} />\n`).join('')
  return {
    options: { ...options, types: types.filter((name) => name === '*') },
    addedFiles: [[joinPath(folder, '__tsconfig_types__.d.ts'), text]],
  }
}

/** `paths` with absolute targets, and with what `baseUrl` meant before TypeScript 7 dropped it. */
function pathsOf(options: Options, folder: string): Record<string, string[]> {
  const { baseUrl, pathsBasePath } = options as { baseUrl?: string; pathsBasePath?: string }
  const paths: Record<string, string[]> = {}
  for (const [pattern, targets] of Object.entries(options.paths ?? {}))
    paths[pattern] = targets.map((target) => absolute(target, baseUrl ?? pathsBasePath ?? folder))
  if (baseUrl) paths['*'] = [...(paths['*'] ?? []), joinPath(baseUrl, '*')]
  return { ...paths, mapwright: [`${API_FOLDER}index.d.ts`] }
}

/** The folders in which a new file would join the project. `raw` is the tsconfig with what it inherits. */
export function scopeOf(raw: unknown, options: Options, folder: string, configFiles: readonly string[]): Scope {
  const { include, exclude, files } = (raw ?? {}) as Record<string, unknown>
  const resolve = (list: unknown): string[] =>
    (Array.isArray(list) ? list : []).map((each) =>
      joinPath(absolute(String(each).replace('${configDir}', folder), folder)).replace(/(?<=.)\/$/, ''),
    )
  const included = resolve(include ?? (files ? [] : ['.']))
  const typeRoots = options.typeRoots ?? foldersUp(folder).map((each) => joinPath(each, 'node_modules/@types'))
  return {
    trees: included.map((pattern) => pattern.replace(/\/[^/]*[*?].*$/, '')),
    skippedTrees: resolve(exclude ?? [options.outDir].filter(Boolean)),
    typeRoots: resolve(typeRoots),
    readsJavaScript: Boolean(options.allowJs ?? options.checkJs),
    configFiles,
    files: [...included, ...resolve(files)].filter((each) => /^[^*?]*\.[cm]?tsx?$/.test(each)),
  }
}
