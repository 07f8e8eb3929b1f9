import { runAsWorker } from 'synckit'
import type { StripOptions } from '../../analyze/strip-types.js'
import type { PluginOptions } from '../../api/plugin-options.js'
import { standaloneDriver } from '../drivers.js'
import { compilerOptionsIn, compileToJavaScript } from '../to-javascript.js'

interface Project {
  readonly options: PluginOptions
  readonly root: string
}

const tasks = {
  compile: ({ options, root }: Project, code: string, file: string, strip: StripOptions) =>
    compileToJavaScript(standaloneDriver(options, root), code, file, strip),
  compilerOptions: ({ options, root }: Project, file: string) =>
    compilerOptionsIn(standaloneDriver(options, root), file),
}

export type Tasks = typeof tasks

runAsWorker((name: keyof Tasks, ...args: unknown[]) => Reflect.apply(tasks[name], undefined, args) as Promise<unknown>)
