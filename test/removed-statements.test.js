import { join } from 'node:path'
import { runInNewContext } from 'node:vm'
import { transform } from 'esbuild'
import { afterAll, describe, expect, test } from 'vitest'
import { Driver } from '../dist/compiler/driver.js'
import { scratchFolder } from './support/run-module.js'

const folder = scratchFolder({ 'preset.ts': 'export const preset = { flatten: true } as const' })
const driver = new Driver({ cache: false })
afterAll(() => driver.close())

const IMPORT = "import { defineMapper } from 'mapwright'"
const CALL = 'defineMapper<{ id: number }, { id: number }>'

describe.each([false, true])('with isTyped: %s', (isTyped) => {
  const compile = async (text) => (await driver.compile(text, join(folder, 'main.ts'), { isTyped })).output.code

  test.each([
    ['a semicolon that leads the next line', `'use strict'\n${IMPORT}\n\n;(() => note())()\n${CALL}()`],
    ['a semicolon of its own', `let a = 1\n${IMPORT};\n// why\n/* so */ [a].forEach(note)\n${CALL}()`],
    ['a template after it', `let a = 1\n${IMPORT};\n\`\${note()}\`\n${CALL}()`],
    ['a regular expression after it', `let a = 1\n${IMPORT};\n/a/.test(note())\n${CALL}()`],
    [
      'a constant that only a config used',
      `${IMPORT}\nlet a = 1\nconst flatten = true\n;[a].forEach(note)\n${CALL}({ flatten })`,
    ],
    [
      'two in a row',
      `${IMPORT}\n{\nlet a = 1\nconst yes = true\nconst flatten = yes;\n(note)()\n${CALL}({ flatten })\n}`,
    ],
  ])('a removed statement does not join its neighbours: %s', async (_, text) => {
    let notes = 0
    const { code } = await transform(await compile(text), { loader: 'ts', format: 'cjs' })
    runInNewContext(code, { note: () => notes++, module: {} })
    expect(notes).toBe(1)
  })

  test('nor does an import that only a config used', async () => {
    const text = `${IMPORT}\nlet a = String\nimport { preset } from './preset'\n;[a].pop()\nexport const map = ${CALL}(preset)`
    expect(await compile(text)).toMatch(/;\[a\]/)
  })

  test('a string after it does not become a directive', async () => {
    expect(await compile(`${IMPORT}\n'use client'\nexport const map = ${CALL}()`)).toMatch(/^;\s*'use client'/)
  })
})
