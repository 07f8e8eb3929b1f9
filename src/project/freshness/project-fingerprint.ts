import { posix } from 'node:path'
import { remember } from '../../support/collections.js'
import { isInPackage, isRelative, joinPath, MISSING, realPath, sourceCandidates } from '../../support/files.js'
import { hashOf } from '../../support/hash.js'
import type { Scan } from './disk.js'
import { type FileFacts, SCRIPT_FILE } from './file-facts.js'
import { installedIn } from './installed.js'
import { PackageFinder } from './packages.js'

/** Where a project's files are. It is plain data, so the cache can check a project without the checker. */
export interface Scope {
  /** The folders that the tsconfig includes, with all below them. */
  readonly trees: readonly string[]
  readonly skippedTrees: readonly string[]
  /** The folders whose packages may join the program without an import. */
  readonly typeRoots: readonly string[]
  readonly readsJavaScript: boolean
  readonly configFiles: readonly string[]
  /** The program's other files, those of packages too. */
  readonly files: readonly string[]
}

/** A project's files as one scan found them. */
export interface ProjectFingerprint {
  readonly versions: ReadonlyMap<string, string>
  readonly ambientFiles: readonly string[]
  readonly filesWithBadBytes: readonly string[]
  /** A substitute file for each import that would not resolve, such as the source of a package that is not built. */
  readonly redirects: Readonly<Record<string, string[]>>
  /** Covers the configs, the files that were read in packages, and what is installed where. */
  readonly packages: string
  /** Changes when imports may resolve differently: with the list of files, a config or a package. */
  readonly layout: string
  /** Covers what can affect a module without being imported by it: the layout, ambient files and the packages in use. */
  readonly hash: string
}

/** A fingerprint as plain data, for a host that keeps results in a cache of its own. */
export interface ProjectStamp extends Pick<ProjectFingerprint, 'packages' | 'hash'> {
  readonly scope: Scope
}

const PACKAGE_ROOT = /^.*\/node_modules\/(?:@[^/]+\/)?[^/]+\//
const NEVER_INCLUDED = /^(?:\.|(?:node_modules|bower_components|jspm_packages)$)/

const fingerprints = new WeakMap<Scan, Map<Scope, ProjectFingerprint>>()

export function fingerprintOf(scope: Scope, scan: Scan): ProjectFingerprint {
  const known = remember(fingerprints, scan, () => new Map<Scope, ProjectFingerprint>())
  return remember(known, scope, () => computeFingerprint(scope, scan))
}

export function projectStampOf(scope: Scope, { packages, hash }: ProjectFingerprint): ProjectStamp {
  return { scope, packages, hash }
}

/** Adds a program's files to the scope, with the `package.json` of each package that they are in. */
export function widen(scope: Scope, files: readonly string[]): Scope {
  const manifests = files.flatMap((file) => PACKAGE_ROOT.exec(file)?.map((root) => `${root}package.json`) ?? [])
  return { ...scope, files: [...new Set([...scope.files, ...files, ...manifests])].sort() }
}

function computeFingerprint(scope: Scope, scan: Scan): ProjectFingerprint {
  const started = performance.now()
  const files = new Set([...filesInTrees(scope, scan), ...scope.files, ...scope.configFiles])
  const packages = new PackageFinder(scan)
  const versions = new Map<string, string>()
  const ambientFiles: string[] = []
  const filesWithBadBytes: string[] = []
  const settings = new Set(scope.configFiles)
  const outsiders = new Set<string>()
  for (const file of files) {
    const { version, facts } = scan.stateOf(file)
    versions.set(file, version)
    if (isInPackage(file)) settings.add(file)
    if (isInPackage(file) && file.endsWith('/package.json')) packages.notePackage(posix.dirname(file))
    if (!facts) continue
    if (facts.mayBeAmbient) ambientFiles.push(file)
    if (facts.mayHaveBadBytes) filesWithBadBytes.push(file)
    const { folder, ofPackages, relative } = importsOf(file, facts)
    packages.noteImports(folder, ofPackages)
    for (const candidates of relative) {
      if (!candidates.some((each) => files.has(each))) outsiders.add(candidates.find((each) => scan.has(each)) ?? '')
    }
  }
  for (const manifest of packages.manifests) settings.add(manifest)
  const describe = (list: Iterable<string>): string[] => [...list].map((file) => file + scan.stateOf(file).version)
  const present = [...files].filter((file) => versions.get(file) !== MISSING)
  const typePackages = scope.typeRoots.map((root) => JSON.stringify(scan.list(root)))
  const installed = [...packages.homes].flatMap((home) => installedIn(home, scan))
  const packagesHash = digest([
    ...installed,
    ...typePackages,
    ...describe(settings),
    JSON.stringify(packages.redirects),
  ])
  const layout = digest([...present, ...outsiders, packagesHash])
  scan.cost += performance.now() - started
  const hash = digest([layout, ...describe(ambientFiles), ...packages.specifiers])
  return {
    versions,
    ambientFiles,
    filesWithBadBytes,
    redirects: packages.redirects,
    packages: packagesHash,
    layout,
    hash,
  }
}

interface Imports {
  readonly folder: string
  readonly ofPackages: readonly string[]
  /** The files that each relative import may mean. */
  readonly relative: readonly (readonly string[])[]
}

/** In an editor each key starts a scan, and a file's facts last until it changes. */
const knownImports = new WeakMap<FileFacts, Imports>()

function importsOf(file: string, facts: FileFacts): Imports {
  return remember(knownImports, facts, () => {
    const folder = posix.dirname(file)
    const relative = facts.specifiers.filter(isRelative).map((each) => sourceCandidates(joinPath(folder, each)))
    return { folder, ofPackages: facts.specifiers.filter((each) => !isRelative(each)), relative }
  })
}

function digest(lines: readonly string[]): string {
  return hashOf(lines.toSorted().join('\n'))
}

function filesInTrees({ trees, skippedTrees, readsJavaScript }: Scope, scan: Scan): string[] {
  const isSource = readsJavaScript ? SCRIPT_FILE : /\.(?:[cm]?ts|tsx)$/
  const followed = new Set<string>()
  const pending = new Set(trees)
  const found: string[] = []
  for (const folder of pending) {
    const { files, folders, links } = scan.list(folder)
    const pathOf = (name: string): string => `${folder.replace(/\/$/, '')}/${name}`
    const isNew = (link: string): boolean => followed.size < followed.add(realPath(pathOf(link))).size
    for (const name of files) if (isSource.test(name) && !name.startsWith('.')) found.push(pathOf(name))
    for (const name of [...folders, ...links.filter(isNew)]) {
      if (!NEVER_INCLUDED.test(name) && !skippedTrees.includes(pathOf(name))) pending.add(pathOf(name))
    }
  }
  return found
}
