import { expect, test } from 'vitest'
import { createProject, dto, mapperOf } from './project.js'

const NUMBER = 'export type N = number'
const USING_N = `import type { N } from './n'\nexport interface Dto { a: N }`
const computed = (imports, expression) => `${imports}\n${mapperOf('./dto', `{ fields: { a: () => ${expression} } }`)}`

// Each project also has `unused.ts`, which must never be watched.
const CASES = {
  'a type behind a type': [{ 'dto.ts': USING_N }, 'dto n'],
  'only the used type of a file': [
    { 'dto.ts': `import type { U } from './unused'\nexport type Other = U\n${dto('a')}` },
    'dto',
  ],
  'not a value import that no mapper uses': [
    { 'map.ts': `import { u } from './unused'\nconsole.log(u)\n${mapperOf('./dto')}` },
    'dto',
  ],
  'nested barrels, but not what else they export': [
    {
      'map.ts': mapperOf('./index'),
      'index.ts': `export * from './unused'\nexport * from './inner'`,
      'inner.ts': `export * from './index'\nexport type * from './dto'`,
      'dto.ts': USING_N,
    },
    'dto index inner n',
  ],
  'renamed and default exports': [
    {
      'dto.ts': `export { default as Dto } from './model'\nexport { u } from './unused'`,
      'model.ts': `import type { N as M } from './n'\ninterface Model { a: M }\nexport default Model`,
    },
    'dto model n',
  ],
  'one member of a namespace import': [
    {
      'dto.ts': `import type * as all from './index'\nexport type Dto = { a: all.N }`,
      'index.ts': `export * from './n'\nexport * from './unused'`,
    },
    'dto index n',
  ],
  'an import type': [{ 'dto.ts': `export type Dto = { a: import('./n').N }\ntype X = import('./unused').U` }, 'dto n'],
  'import = require and export =': [
    {
      'dto.ts': `import Model = require('./model.cjs')\nexport type Dto = Model`,
      'model.cts': `import type { N } from './n'\ninterface Model { a: N }\nexport = Model`,
    },
    'dto model n',
  ],
  'each declaration of a merged interface': [{ 'dto.ts': `${USING_N}\nexport interface Dto { b: number }` }, 'dto n'],
  'the body of a function whose result is inferred': [
    {
      'map.ts': computed(`import { get } from './get'`, 'get()'),
      'get.ts': `import { value } from './value'\nexport function get() { return value }`,
      'value.ts': `import type { N } from './n'\nexport const { value } = { value: 1 as N }`,
    },
    'dto get n value',
  ],
  'not the body of a function or method whose result is written': [
    {
      'map.ts': computed(`import { get, Getter } from './get'`, 'get() + new Getter().get()'),
      'get.ts': `import { u } from './unused'
        export const get = (): number => u
        export class Getter { get(): number { return u } }`,
    },
    'dto get',
  ],
  'an inherited mapper and its types': [
    {
      'map.ts': `import { map as base } from './base'\n${mapperOf('./dto', '{ extends: [base] }')}`,
      'base.ts': mapperOf('./model'),
      'model.ts': USING_N,
    },
    'base dto model n',
  ],
  'global declarations and augmentations, with what they use': [
    {
      'globals.d.ts': `/*\nexport {}\n*/\ndeclare namespace App {\nexport type A = import('./n').N\n}`,
      'more.ts': `import { u } from './unused'\nexport const v = u\ndeclare global { type B = string }`,
    },
    'dto globals more n',
  ],
}

test.each(Object.entries(CASES))('watches %s', async (_, [files, expected]) => {
  const all = {
    'map.ts': mapperOf('./dto'),
    'dto.ts': dto('a'),
    'n.ts': NUMBER,
    'unused.ts': 'export type U = 1\nexport const u = 1',
    ...files,
  }
  const project = createProject(Object.fromEntries(Object.entries(all).map(([name, text]) => [`src/${name}`, text])))
  const stems = (await project.watched()).map((file) => /([^/.]+)\.[^/]*$/.exec(file)[1])
  expect(stems.pop()).toBe('tsconfig')
  expect(stems.join(' ')).toBe(expected)
})

test('a name that a barrel lacks may come from any file behind it', async () => {
  const project = createProject({
    'src/map.ts': mapperOf('./index'),
    'src/index.ts': `export * from './one'\nexport * from './two'`,
    'src/one.ts': 'export {}',
    'src/two.ts': 'export {}',
  })
  const { watchFiles } = await project.failure()
  expect(watchFiles).toEqual(expect.arrayContaining(['src/one.ts', 'src/two.ts'].map(project.path)))
})
