import { runAsWorker } from 'synckit'
import type { PluginOptions } from '../../api/plugin-options.js'
import { standaloneDriver } from '../drivers.js'
import { compileToJavaScript, type JavaScript } from '../to-javascript.js'

interface Request {
  readonly options: PluginOptions
  readonly root: string
  readonly format: 'module' | 'commonjs'
}

export function transformForJest(code: string, file: string, { options, root, format }: Request): Promise<JavaScript> {
  return compileToJavaScript(standaloneDriver(options, root), code, file, { format, hoistsMocks: true })
}

runAsWorker(transformForJest)
