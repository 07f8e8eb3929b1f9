import { isBuiltin } from 'node:module'
import { posix } from 'node:path'
import { remember } from '../support/collections.js'
import { isInPackage, isRelative, packageNameOf, readText, sourceCandidates } from '../support/files.js'
import { realPath, type Scan } from './disk.js'

interface Manifest {
  readonly exports?: unknown
  readonly types?: unknown
  readonly typings?: unknown
  readonly module?: unknown
  readonly main?: unknown
}

/** Finds the packages that the user's files import, without the checker. */
export class PackageFinder {
  /** Each `package.json` that has a say in how those imports resolve. */
  readonly manifests = new Set<string>()
  readonly specifiers = new Set<string>()
  readonly redirects: Record<string, string[]> = {}
  readonly #scan: Scan
  readonly #homes = new Map<string, readonly string[]>()
  readonly #seen = new Set<string>()

  constructor(scan: Scan) {
    this.#scan = scan
  }

  noteImports(folder: string, specifiers: readonly string[]): void {
    const homes = this.#homesOf(folder)
    for (const specifier of specifiers) {
      const key = `${homes[0]}\n${specifier}`
      if (this.#seen.has(key) || isRelative(specifier) || isBuiltin(specifier) || specifier === 'mapwright') continue
      this.#seen.add(key)
      this.specifiers.add(specifier)
      const name = packageNameOf(specifier)
      const root = this.#find(homes, name)
      this.#find(homes, `@types/${name.replace(/^@(.*)\//, '$1__')}`)
      const source = root && !isInPackage(`${root}/`) && this.#unbuiltSource(root, `.${specifier.slice(name.length)}`)
      if (source) this.redirects[specifier] = [source]
    }
  }

  /** The `node_modules` folders that serve this folder, nearest first. */
  #homesOf(folder: string): readonly string[] {
    return remember(this.#homes, folder, () => {
      const parent = posix.dirname(folder)
      const above = parent === folder || parent === '.' ? [] : this.#homesOf(parent)
      const { files, folders, links } = this.#scan.list(folder)
      if (files.includes('package.json')) this.manifests.add(posix.join(folder, 'package.json'))
      const hasHome = folders.includes('node_modules') || links.includes('node_modules')
      return hasHome ? [posix.join(folder, 'node_modules'), ...above] : above
    })
  }

  #find(homes: readonly string[], name: string): string | undefined {
    const link = homes.map((home) => `${home}/${name}`).find((each) => this.#scan.has(`${each}/package.json`))
    const root = link && realPath(link)
    if (root) this.manifests.add(`${root}/package.json`)
    return root
  }

  /** The source of a workspace package's entry, when the declarations that its manifest names are not there. */
  #unbuiltSource(root: string, subpath: string): string | undefined {
    const targets = targetsOf(readManifest(root), subpath).map((target) => posix.join(root, target))
    const firstFound = (paths: string[]): string | undefined =>
      paths.flatMap(sourceCandidates).find((each) => this.#scan.has(each))
    const stems = targets.map((target) => target.replace(/\.d(\.[cm]?ts)$/, '$1'))
    if (firstFound(stems)) return undefined
    const inOutput = stems.map((stem) => posix.relative(root, stem.replace(/\.(?:[cm]?[jt]s|[jt]sx)$/, '')).split('/'))
    // `dist/esm/a/b` may come from `esm/a/b`, `a/b` or `b`, under `src` or beside it.
    const tails = inOutput.flatMap((parts) => parts.map((_, index) => parts.slice(index).join('/')))
    const sources = tails.flatMap((tail) => ['src', 'source', 'lib', '.'].map((top) => posix.join(root, top, tail)))
    return firstFound(sources.flatMap((source) => [source, `${source}.mts`, `${source}.cts`]))
  }
}

function readManifest(root: string): Manifest {
  try {
    return (JSON.parse(readText(`${root}/package.json`) ?? '{}') as Manifest | null) ?? {}
  } catch {
    return {}
  }
}

/** The files that a manifest names for a subpath, under any condition. */
function targetsOf({ exports, types, typings, module, main }: Manifest, subpath: string): string[] {
  if (!exports) return subpath === '.' ? [...textsIn([types, typings, module, main]), 'index'] : [subpath]
  const entries = Object.entries(exports).filter(([key]) => key.startsWith('.'))
  if (entries.length === 0) return subpath === '.' ? textsIn(exports) : []
  const exact = entries.find(([key]) => key === subpath)
  if (exact) return textsIn(exact[1])
  return entries.flatMap(([pattern, target]) => {
    const match = starIn(pattern, subpath)
    return match === undefined ? [] : textsIn(target).map((each) => each.replaceAll('*', match))
  })
}

function textsIn(value: unknown): string[] {
  if (typeof value === 'string') return [value]
  return typeof value === 'object' && value !== null ? Object.values(value).flatMap(textsIn) : []
}

/** What the `*` of a pattern stands for in this text, if it matches. */
export function starIn(pattern: string, text: string): string | undefined {
  const [before = '', after] = pattern.split('*')
  if (after === undefined) return pattern === text ? '' : undefined
  const matches = text.length >= pattern.length - 1 && text.startsWith(before) && text.endsWith(after)
  return matches ? text.slice(before.length, text.length - after.length) : undefined
}
