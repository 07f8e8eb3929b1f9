import { readFileSync } from 'node:fs'
import { createCompiler } from '../../dist/compiler/index.js'
import { startStopwatch } from '../support/stopwatch.js'

export default async function compileModule({ file }) {
  const elapsed = startStopwatch()
  const compiler = createCompiler({ cache: false })
  const { code } = await compiler.transform(readFileSync(file, 'utf8'), file).finally(() => compiler.close())
  return { ...elapsed(), memory: process.resourceUsage().maxRSS * 1024, output: code.length }
}
