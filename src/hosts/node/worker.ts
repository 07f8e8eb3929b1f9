import { runAsWorker } from 'synckit'
import type { PluginOptions } from '../../api/plugin-options.js'
import type { Driver } from '../../compiler/driver.js'
import type { Output } from '../../project/transpile/emit-options.js'
import type { Recipe } from '../../project/transpile/transpiler.js'
import { hoistMocks } from '../../rewrite/hoist-mocks.js'
import { skipCoverage } from '../../rewrite/skip-coverage.js'
import { remember } from '../../support/collections.js'
import { standaloneDriver } from '../drivers.js'
import { chainMaps, JavaScriptCompiler, type Source } from '../to-javascript.js'

interface Project {
  readonly options: PluginOptions
  readonly root: string
}

interface Wishes {
  readonly isTyped: boolean
  readonly becomesCommonJs: boolean
  /** Istanbul is going to measure the module. */
  readonly isCovered: boolean
}

const compilers = new Map<Driver, JavaScriptCompiler>()

function compilerOf({ options, root }: Project): JavaScriptCompiler {
  const driver = standaloneDriver(options, root)
  return remember(compilers, driver, () => new JavaScriptCompiler(driver))
}

const tasks = {
  compile: (project: Project, code: string, file: string, output: Output) =>
    compilerOf(project).compile(code, file, output),
  resolveRequire: async (project: Project, specifier: string, importer: string, conditions: string[]) =>
    (await compilerOf(project).transpiler()).resolve(specifier, importer, 'commonjs', conditions),

  async replaceCalls(project: Project, code: string, file: string, { isCovered, ...options }: Wishes): Promise<Source> {
    const source = await compilerOf(project).replaceCalls(code, file, options)
    if (!isCovered || !source.map) return source
    const marked = skipCoverage({ code: source.code, map: source.map }, file)
    return { code: marked.code, map: chainMaps(marked.map, source.map) }
  },
  recipeFor: (project: Project, file: string, output: Output) => compilerOf(project).recipeFor(file, output),
  async transpileForJest(project: Project, source: Source, file: string, recipe: Recipe) {
    const plain = await compilerOf(project).transpile(source, file, recipe)
    const hoisted = hoistMocks(plain.code, file)
    return hoisted ? { code: hoisted.code, map: chainMaps(hoisted.map, plain.map) } : plain
  },
}

export type Tasks = typeof tasks

runAsWorker((name: keyof Tasks, ...args: unknown[]) => Reflect.apply(tasks[name], undefined, args) as Promise<unknown>)
