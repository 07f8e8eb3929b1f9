// Inputs that are large in one respect build, and their code grows in step with them. The benchmark times them.
import { join } from 'node:path'
import { compileFunction } from 'node:vm'
import { transform } from 'esbuild'
import { createCompiler } from 'mapwright/compiler'
import { afterAll, expect, test } from 'vitest'
import { LARGE_INPUTS } from '../bench/build/large-inputs.js'
import { scratchFolder } from './support/run-module.js'

const file = join(scratchFolder({ 'main.ts': '' }), 'main.ts')
const compiler = createCompiler({ cache: false })
afterAll(() => compiler.close())

async function built(name, size) {
  const text = LARGE_INPUTS.find((input) => input.name === name).text(size)
  const { code } = await compiler.transform(`import { defineMapper, defineUpdater } from 'mapwright'\n${text}`, file)
  const module = {}
  compileFunction((await transform(code, { loader: 'ts', format: 'cjs' })).code, ['module'])(module)
  return { ...module.exports, length: code.length }
}

test('text goes into a union of 2,000 literals', async () => {
  const { map } = await built('Text into a union of literals', 2000)
  expect(map({ a: 'v1999', b: 'v0' })).toStrictEqual({ a: 'v1999', b: 'v0' })
  expect(() => map({ a: 'v2000', b: 'v0' })).toThrow('Cannot map')
  expect(() => map({ a: 'v0', b: 0 })).toThrow('Cannot map')
})

test('the code of an updater over a partial tagged union grows with its members', async () => {
  const [few, many] = [
    await built('An updater over a partial tagged union', 5),
    await built('An updater over a partial tagged union', 50),
  ]
  expect(many.length).toBeLessThan(few.length * 12)
  const patched = (u) => many.patch({ u: { kind: 'k40', id: 1, f40: 'a' } }, { u }).u
  expect(patched({ id: 2 })).toStrictEqual({ kind: 'k40', id: 2, f40: 'a' })
  expect(patched({ kind: 'k0', id: 2, f0: 'b' })).toStrictEqual({ kind: 'k0', id: 2, f0: 'b' })
})

test('presets meet in 18 diamonds, and mappers extend each other 30 deep', async () => {
  expect((await built('Levels of presets that meet in diamonds', 18)).map({ a: 'a' })).toStrictEqual({ b: 'a' })
  expect((await built('A chain of `extends`', 30)).m30({ a: 'a' })).toStrictEqual({ b: 'a' })
})
