import assert from 'node:assert/strict'
import { startStopwatch } from '../support/stopwatch.js'
import { bundle, importCode } from '../support/vite.js'
import { exampleFor } from './corpus.js'

/** One Vite build, from loading Vite and the plugin to the finished bundle. The bundle is then run and checked. */
export default async function timeBuild({ root, count, plugin }) {
  const elapsed = startStopwatch()
  const code = await bundle({ root, plugin })
  const spent = { ...elapsed(), memory: process.resourceUsage().maxRSS * 1024 }
  if (plugin) await checkBundle(code, count)
  return spent
}

async function checkBundle(code, count) {
  const functions = await importCode(code)
  for (let index = 0; index < count; index++) {
    const { source, target } = exampleFor(index)
    assert.deepEqual(functions[`convert${index}`](source), target)
  }
}
