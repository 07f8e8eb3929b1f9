import { isBuiltin } from 'node:module'
import { posix } from 'node:path'
import { remember } from '../../support/collections.js'
import {
  isInPackage,
  isRelative,
  joinPath,
  packageNameOf,
  readText,
  realPath,
  sourceCandidates,
} from '../../support/files.js'
import type { Scan } from './disk.js'
import { SCRIPT_FILE } from './file-facts.js'

interface Manifest {
  readonly exports?: unknown
  readonly types?: unknown
  readonly typings?: unknown
  readonly module?: unknown
  readonly main?: unknown
}

/** Finds the packages that the user's files import, without the checker. */
export class PackageFinder {
  /** Each `package.json` that affects how those imports resolve. */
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
      const source = root && this.#standIn(root, `.${specifier.slice(name.length)}`)
      if (source) this.redirects[specifier] = [source]
    }
  }

  /** Notes where the imports of an installed package's files are looked for. */
  notePackage(root: string): void {
    this.#homesOf(root)
  }

  /** Each `node_modules` folder that serves one of the files. */
  get homes(): Set<string> {
    return new Set([...this.#homes.values()].flatMap((homes) => homes.slice(0, 1)))
  }

  /** The `node_modules` folders that serve this folder, nearest first. */
  #homesOf(folder: string): readonly string[] {
    return remember(this.#homes, folder, () => {
      const parent = posix.dirname(folder)
      const above = parent === folder || parent === '.' ? [] : this.#homesOf(parent)
      const { files, folders, links } = this.#scan.list(folder)
      if (files.includes('package.json')) this.manifests.add(joinPath(folder, 'package.json'))
      const hasHome = folders.includes('node_modules') || links.includes('node_modules')
      return hasHome ? [joinPath(folder, 'node_modules'), ...above] : above
    })
  }

  #find(homes: readonly string[], name: string): string | undefined {
    const link = homes.map((home) => `${home}/${name}`).find((each) => this.#scan.has(`${each}/package.json`))
    const root = link && realPath(link)
    if (root) this.manifests.add(`${root}/package.json`)
    return root
  }

  /** A substitute file for an import that the package's manifest does not resolve to an existing file. */
  #standIn(root: string, subpath: string): string | undefined {
    const isInstalled = isInPackage(`${root}/`)
    if (isInstalled && subpath === '.') return undefined
    const targets = targetsOf(readManifest(root), subpath).map((target) => target.replace(/\.d(\.[cm]?ts)$/, '$1'))
    // `moduleResolution: node`, which TypeScript 7 has dropped, knew nothing of `exports`.
    if (targets.length === 0) return this.#firstSource(root, [subpath])
    return isInstalled || this.#firstSource(root, targets) ? undefined : this.#unbuiltSource(root, targets)
  }

  /** In a workspace package that is not built, `dist/esm/a.js` may come from `esm/a.ts` or `a.ts` among its sources. */
  #unbuiltSource(root: string, outputs: readonly string[]): string | undefined {
    const rootDir = /"rootDir"\s*:\s*"([^"]+)"/.exec(readText(`${root}/tsconfig.json`) ?? '')?.[1]
    const tops = [rootDir ?? 'src', 'src', 'source', 'lib', '.']
    const stems = outputs.map((output) => posix.normalize(output).replace(SCRIPT_FILE, '').split('/'))
    const tails = stems.flatMap((parts) => parts.map((_, index) => parts.slice(index).join('/')))
    const sources = tails.flatMap((tail) => tops.map((top) => `${top}/${tail}`))
    return this.#firstSource(
      root,
      sources.flatMap((source) => [source, `${source}.mts`, `${source}.cts`]),
    )
  }

  #firstSource(root: string, paths: readonly string[]): string | undefined {
    return paths.flatMap((path) => sourceCandidates(joinPath(root, path))).find((file) => this.#scan.has(file))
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
