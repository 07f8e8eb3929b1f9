import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { scratchFolder } from '../support/run-module.js'
import { runTsc } from '../support/tsc.js'
import { contentsOf, GOOD, MODEL, tsconfig } from './project.js'
import { mapwright } from './run-cli.js'

const folder = scratchFolder({
  'package.json': '{ "type": "module" }',
  'tsconfig.json': tsconfig({ include: ['src'] }),
  'tsconfig.old.json': tsconfig({ include: ['out'] }, { target: 'es2019' }),
  'src/model.ts': MODEL,
  'src/car.ts': GOOD,
  'src/price.ts': `import { defineMapper } from 'mapwright'
export const toPrice = defineMapper<
  {
    net: number
    gross: string
  },
  { net: string; gross: number; note: string }
>({
  numberFormat: '#,##0.00',
  fields: {
    note: (price) =>
      // Two lines.
      \`net
\${price.net}\`,
  },
})
`,
})
const generate = (...flags) => mapwright(folder, 'generate', '--out', 'out', ...flags)

test('output that maps no bigint needs no BigInt type', async () => {
  expect((await generate()).code).toBe(0)
  expect(await runTsc('typescript', join(folder, 'tsconfig.old.json'))).toBe('')
})

test('--check passes on a checkout with CRLF, and still sees a change there', async () => {
  await generate()
  for (const [name, text] of Object.entries(contentsOf(folder)))
    if (/^(?:src|out)\//.test(name)) writeFileSync(join(folder, name), text.replaceAll('\n', '\r\n'))
  expect(await generate('--check')).toMatchObject({ code: 0, stdout: 'out is up to date.\n' })
  const car = join(folder, 'out/src/car.ts')
  writeFileSync(car, readFileSync(car, 'utf8').replace('make:', 'brand:'))
  expect((await generate('--check')).stdout).toContain('car.ts is out of date')
})

test('a list of generated files that a merge has damaged is reported, and not taken as empty', async () => {
  await generate()
  const list = join(folder, 'out/.generated.json')
  writeFileSync(list, `<<<<<<< ours\n${readFileSync(list, 'utf8')}`)
  const { code, stderr } = await generate()
  expect([code, stderr]).toEqual([2, expect.stringContaining('.generated.json is damaged')])
})
