// Not a sample: the samples' own TypeScript step leaves `accessor` as it is, and Node cannot run it.
import { join } from 'node:path'
import { createCompiler } from 'mapwright/compiler'
import { afterAll, expect, test } from 'vitest'
import { runModule, scratchFolder } from './support/run-module.js'

const folder = scratchFolder()
const compiler = createCompiler({ cache: false })
afterAll(() => compiler.close())

test('an auto-accessor is read and written', async () => {
  const text = `import { defineMapper, defineUpdater } from 'mapwright'
    class Counter { accessor count = 0; private accessor hidden = 0 }
    export const toCounter = defineMapper<{ count: string; hidden: number }, Counter>()
    export const update = defineUpdater<{ count?: number }, Counter>()
    export const toRow = defineMapper<Counter, { count: number }>()`
  const { toCounter, update, toRow } = (await runModule(compiler, join(folder, 'counter.ts'), text)).exports
  const counter = toCounter({ count: '3', hidden: 1 })
  expect([toRow(counter), counter.hidden]).toStrictEqual([{ count: 3 }, 0])
  expect(update(counter, { count: 4 }).count).toBe(4)
})
