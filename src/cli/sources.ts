import { posix } from 'node:path'
import { foldersUp, isFile, isInPackage, isRelative, joinPath, readText, sourceCandidates } from '../support/files.js'
import { componentFilesOf } from './component-files.js'
import { isCode, specifiersIn } from './specifiers.js'

/** The files that `generate` writes a copy of. */
export interface Sources {
  /** The folder that the output mirrors. */
  readonly base: string
  readonly files: readonly string[]
}

export function isWithin(folder: string, path: string): boolean {
  return path === folder || path.startsWith(folder.endsWith('/') ? folder : `${folder}/`)
}

/**
 * The project's files and what they import by a relative path. TypeScript is taken from anywhere, since it may hold
 * mappers; other files, only from within the project. A file that sets up the plugin is left out.
 */
export function collectSources(root: string, listed: readonly string[], isOutput: (file: string) => boolean): Sources {
  const reached = new Set(listed)
  const files: string[] = []
  for (const file of reached) {
    const specifiers = isCode(file) ? specifiersIn(readText(file) ?? '', file).map(({ value }) => value) : []
    if (specifiers.some((each) => each.startsWith('mapwright/'))) continue
    files.push(file)
    const imported = specifiers.flatMap((each) => filesMeantBy(each, file))
    for (const target of [...imported, ...componentFilesOf(file, () => readText(file) ?? '')]) {
      const isWanted = isWithin(root, target) || /(?<!\.d)\.[cm]?tsx?$/.test(target)
      if (isWanted && !isInPackage(`/${posix.relative(root, target)}`) && !isOutput(target)) reached.add(target)
    }
  }
  const base = foldersUp(root).find((folder) => files.every((file) => isWithin(folder, file))) ?? root
  return { base, files: files.sort() }
}

/** A source, or JavaScript with its declarations, or an asset. */
export function filesMeantBy(specifier: string, importer: string): string[] {
  if (!isRelative(specifier)) return []
  const path = joinPath(posix.dirname(importer), specifier.replace(/\?.*$/s, '')).replace(/\/$/, '')
  const typed = sourceCandidates(path).find(isFile)
  if (typed && !/\.d\.[cm]?ts$/.test(typed)) return [typed]
  const plain = ['', '.js', '.jsx', '.json', '/index.js'].map((ending) => path + ending).find(isFile)
  return [...new Set([typed, plain])].filter((file) => file !== undefined)
}
