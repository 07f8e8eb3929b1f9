import { join } from 'node:path'
import { runIsolated } from '../support/isolated.js'
import { withProject } from '../support/project.js'
import { atMost, bytes, megabytes, milliseconds } from '../support/report.js'
import { LARGE_INPUTS } from './large-inputs.js'

const JOB = new URL('large-input.job.js', import.meta.url)
const GROWTH_LIMIT = 12
const HEADER = "import { defineMapper, defineUpdater, type Mapper } from 'mapwright'\n"

function compile(text) {
  return withProject({ 'src/main.ts': HEADER + text }, async (root) => {
    const { result, sidecarCpu, sidecarMemory } = await runIsolated(JOB, { file: join(root, 'src/main.ts') })
    return { cpu: result.cpu + sidecarCpu, memory: result.memory + sidecarMemory, output: result.output }
  })
}

export async function measure({ only }) {
  const rows = []
  for (const { name, size, text } of LARGE_INPUTS.filter((each) => only.test(each.name))) {
    const [small, large] = [await compile(text(size)), await compile(text(size * 10))]
    const both = (key, format) => `${format(small[key])}, ${format(large[key])}`
    rows.push({
      Input: name,
      Sizes: `${size}, ${(size * 10).toLocaleString('en-US')}`,
      'CPU time': both('cpu', milliseconds),
      Memory: both('memory', megabytes),
      Output: both('output', bytes),
      ...atMost(GROWTH_LIMIT, Math.max(...Object.keys(small).map((key) => large[key] / small[key]))),
    })
  }
  return [{ title: 'Growth with ten times the input: the largest of the three ratios', rows }]
}
