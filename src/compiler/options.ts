import { createRequire } from 'node:module'
import { isAbsolute, posix, resolve } from 'node:path'
import type { Patterns, PluginOptions } from '../api/plugin-options.js'
import { flag, isRecord, recordOf, text } from '../config/checks.js'
import { STATIC_CHECKS } from '../config/option-table.js'
import { belongsInDefaults, wrongValue } from '../diagnostics/config-problems.js'
import type { Problem } from '../diagnostics/diagnostic.js'
import { isInPackage, realPath, toPosix } from '../support/files.js'

const TYPESCRIPT = /(?<!\.d)\.(?:[cm]?ts|tsx)$|\.(?:vue|svelte)$/

const patterns = (name: string, data: unknown): Problem | undefined =>
  [data].flat().every((each) => typeof each === 'string' || each instanceof RegExp)
    ? undefined
    : wrongValue(name, 'a glob, a regular expression, or a list of them')

const callable = (name: string, data: unknown): Problem | undefined =>
  typeof data === 'function' ? undefined : wrongValue(name, 'a function')

const checkExtension = (name: string, data: unknown): Problem | undefined => {
  if (!isRecord(data) || typeof data.name !== 'string')
    return wrongValue(name, 'a list of objects that each have a name')
  const hooks = Object.fromEntries(
    ['accessor', 'opaque', 'builder', 'enumMember', 'enumFallback'].map((hook) => [hook, callable]),
  )
  const renames = (path: string, value: unknown): Problem | undefined =>
    isRecord(value) && Object.values(value).every((each) => typeof each === 'function')
      ? undefined
      : wrongValue(path, 'an object of functions')
  // An instance of a class may keep state of its own.
  const isPlain = Object.getPrototypeOf(data) === Object.prototype
  return isPlain ? recordOf({ name: text, ...hooks, renames })(`the extension ${data.name}`, data) : undefined
}

const checkOptions = recordOf({
  include: patterns,
  exclude: patterns,
  tsconfig: text,
  preset: (name, data) => (typeof data === 'string' && data !== '' ? undefined : wrongValue(name, "a module's path")),
  defaults: (_, data) => recordOf(STATIC_CHECKS)('defaults', data),
  cache: (name, data) =>
    data === false || typeof data === 'string' ? undefined : wrongValue(name, 'a folder, or false'),
  debug: (_, data) => flag('debug', data),
  extensions: (name, data) =>
    Array.isArray(data) ? data.map((each) => checkExtension(name, each)).find(Boolean) : wrongValue(name, 'a list'),
})

export function validateOptions(options: unknown, where: string): PluginOptions {
  const misplaced = isRecord(options) && Object.keys(options).find((name) => Object.hasOwn(STATIC_CHECKS, name))
  const problem = misplaced ? belongsInDefaults(misplaced, where) : checkOptions(where, options)
  if (problem) throw new Error(`${problem.code}: ${problem.message} ${problem.fix}`)
  return options as PluginOptions
}

/** Tells the modules to look at from the rest. */
export function createFilter(
  { include, exclude }: PluginOptions,
  root: string,
  excludeRoot = root,
): (file: string) => boolean {
  const isIncluded = include === undefined ? undefined : matcherOf(include, root)
  const isExcluded = exclude === undefined ? undefined : matcherOf(exclude, excludeRoot)
  // Naming `node_modules` in `include` asks for it; a broad glob does not.
  const wantsPackages = exclude !== undefined || [include].flat().some((each) => String(each).includes('node_modules'))
  const roots = [root, realPath(root)]
  const belowRoot = (file: string): string => file.slice(roots.find((each) => file.startsWith(`${each}/`))?.length)
  return (file) =>
    TYPESCRIPT.test(file) &&
    (isIncluded?.(file) ?? true) &&
    !isExcluded?.(file) &&
    (wantsPackages || !isInPackage(belowRoot(file)))
}

function matcherOf(written: Patterns, root: string): (file: string) => boolean {
  const tests = [written].flat().map((pattern): ((file: string, root: string) => boolean) => {
    if (pattern instanceof RegExp) return (file) => file.search(pattern) >= 0
    const picomatch = createRequire(import.meta.url)('picomatch') as typeof import('picomatch')
    const glob = toPosix(pattern).replace(/^\.\//, '').replace(/\/$/, '')
    const matches = picomatch([glob, `${glob}/**`], { dot: true })
    const isAnywhere = isAbsolute(pattern) || glob.startsWith('**')
    return (file, from) => matches(isAnywhere ? file : posix.relative(from, file))
  })
  // Bundlers resolve the links in a file's path, but leave the root as it was given. So both spellings are tried.
  const realRoot = realPath(root)
  const spellingsOf = (file: string): [file: string, root: string][] => {
    if (file.startsWith(`${root}/`)) return [[file, root]]
    const real = realPath(file)
    const throughLink = real.startsWith(`${realRoot}/`) ? root + real.slice(realRoot.length) : file
    return [
      [throughLink, root],
      [real, realRoot],
    ]
  }
  return (file) => spellingsOf(file).some((spelling) => tests.some((test) => test(...spelling)))
}

export function resolveFrom(root: string, path: string): string {
  return toPosix(resolve(root, path))
}
