import { runIsolated } from '../support/isolated.js'
import { flatMemoryRow } from '../support/memory.js'
import { compileFile } from '../support/vite.js'

const JOB = new URL('stream-memory.job.js', import.meta.url)

export async function measure({ quick }) {
  const count = quick ? 500_000 : 10_000_000
  const code = await compileFile(new URL('mappers.ts', import.meta.url))
  const rows = []
  for (const kind of ['Iterable', 'AsyncIterable', 'ReadableStream']) {
    const { result } = await runIsolated(JOB, { code, kind, count })
    rows.push(flatMemoryRow(`\`${kind}\`, retained`, result))
  }
  return [{ title: `Memory over ${count.toLocaleString('en-US')} elements of a stream`, rows }]
}
