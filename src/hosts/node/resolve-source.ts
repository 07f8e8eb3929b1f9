import { isBuiltin } from 'node:module'
import { posix } from 'node:path'
import { isFile, isRelative, sourceCandidates } from '../../support/files.js'
import type { CompilerOptions } from '../tsconfig.js'

/** The file that TypeScript means by an import which Node would not find: `./car`, `./car.js` or an alias. */
export function resolveSource(specifier: string, importer: string, options: CompilerOptions): string | undefined {
  if (isBuiltin(specifier)) return undefined
  const paths = isRelative(specifier)
    ? [posix.join(posix.dirname(importer), specifier)]
    : aliasTargets(specifier, options)
  return paths
    .flatMap((path) => [...sourceCandidates(path), path, `${path}.js`, `${path}/index.js`])
    .find((file) => !/\.d\.[cm]?ts$/.test(file) && isFile(file))
}

function aliasTargets(specifier: string, { baseUrl, paths = {}, pathsBase }: CompilerOptions): string[] {
  const matches = Object.entries(paths).flatMap(([pattern, targets]) => {
    const [prefix = '', suffix] = pattern.split('*')
    if (suffix === undefined) return pattern === specifier ? [{ rank: specifier.length + 1, targets }] : []
    if (!specifier.startsWith(prefix) || !specifier.endsWith(suffix)) return []
    const rest = specifier.slice(prefix.length, specifier.length - suffix.length)
    return [{ rank: prefix.length, targets: targets.map((target) => target.replace('*', () => rest)) }]
  })
  const best = matches.sort((a, b) => b.rank - a.rank)[0]?.targets ?? []
  const aliased = best.map((target) => posix.join(baseUrl ?? pathsBase!, target))
  return baseUrl ? [...aliased, posix.join(baseUrl, specifier)] : aliased
}
