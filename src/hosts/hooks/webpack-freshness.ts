// webpack takes a package to be unchanged while its version is, and sees no link move. Both happen to types: after
// `prisma generate`, or when pnpm relinks. So a module keeps our own record of what was read, and is checked against it.
import { normalize } from 'node:path'
import type { Compiler, LoaderContext, Module } from 'webpack'
import type { Compiled } from '../../compiler/compiled.js'
import type { Driver } from '../../compiler/driver.js'
import type { ProjectStamp, Scope } from '../../project/freshness/project-fingerprint.js'
import { isInPackage, MISSING } from '../../support/files.js'

const NAME = 'mapwright'

/** On a compilation whose modules are checked. It is a shared symbol, since the loader may be another copy of this file. */
const IS_CHECKED = Symbol.for('mapwright.checks-stamps')

/** webpack saves this with the module, in its disk cache too. */
interface BuildInfo {
  mapwrightStamp?: ProjectStamp
}

const infoOf = (module: Module): BuildInfo => (module.buildInfo ?? {}) as BuildInfo

/** Has webpack build a module again when its stamp is out of date. Rspack and early versions of webpack 5 have no hook for it. */
export function checkStamps(compiler: Compiler, driver: Driver): void {
  let isFirstBuild = true
  compiler.hooks.compilation.tap(NAME, (compilation) => {
    const { needBuild } = compiler.webpack.NormalModule.getCompilationHooks(compilation)
    if (!needBuild) return
    Object.assign(compilation, { [IS_CHECKED]: true })
    // In a watcher, a new file of the user's own must not cost a build of every mapper.
    const part = isFirstBuild || !compiler.watchMode ? 'hash' : 'packages'
    needBuild.tap(NAME, (module) => {
      const stamp = infoOf(module).mapwrightStamp
      return stamp && driver.fingerprintNow(stamp)[part] !== stamp[part] ? true : undefined
    })
    compilation.hooks.finishModules.tap(NAME, (modules) => {
      if (compiler.watchMode) compilation.fileDependencies.addAll(packageFilesOf(modules, driver))
    })
  })
  compiler.hooks.done.tap(NAME, () => void (isFirstBuild = false))
}

/** Where nothing checks a stamp, the host must not keep a module whose types come from a package. Our own cache has it. */
export function keepStamp(context: LoaderContext<unknown>, { stamp, watchFiles }: Compiled): void {
  const { _compilation: compilation, _module: module } = context
  if (compilation && module && IS_CHECKED in compilation) infoOf(module).mapwrightStamp = stamp
  else if (watchFiles.some(isOfPackage)) context.cacheable(false)
}

/** A workspace package shows by its manifest. A tsconfig's base in a package gives no types. */
function isOfPackage(file: string): boolean {
  return file.endsWith('.json') ? file.endsWith('/package.json') : isInPackage(file)
}

function packageFilesOf(modules: Iterable<Module>, driver: Driver): string[] {
  const stamps = new Map<Scope, ProjectStamp>()
  for (const module of modules) {
    const stamp = infoOf(module).mapwrightStamp
    if (stamp) stamps.set(stamp.scope, stamp)
  }
  const versions = [...stamps.values()].flatMap((stamp) => [...driver.fingerprintNow(stamp).versions])
  return versions.flatMap(([file, version]) => (isInPackage(file) && version !== MISSING ? [normalize(file)] : []))
}
