import { createRequire } from 'node:module'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import mapwright from '../../dist/hosts/transformer.js'
import { createProject } from './support/project.js'

const require = createRequire(import.meta.url)

/** Each is a way in which generated code and the user's names meet, and which CommonJS has to redirect. */
const FILES = {
  'src/model.ts': `export default class Money { constructor(readonly cents: number) {} }
    export class Order { constructor(readonly id: number, readonly total: Money) {} }
    export const shout = (text: string) => text.toUpperCase()`,
  'src/preset.ts': `export default { uses: [(flag: boolean): 'yes' | 'no' => (flag ? 'yes' : 'no')] } as const`,
  'src/barrel.ts': `import { isMappingError } from 'mapwright'
    export { isMappingError as isFailure }
    export { defineMapper as define, isMappingError, type Mapper } from 'mapwright'`,
  'src/default.ts': `\uFEFF'use strict'\r\n// é \u2028\r\nimport * as mw from 'mapwright'\r
    export default mw.defineMapper<{ a: string }, { a: number }>()\r\nexport const guard = mw.isMappingError`,
  'src/main.ts': `import { defineMapper, defineAsyncMapper, isMappingError, type Mapper } from 'mapwright'
    import { define, isFailure, isMappingError as passedOn } from './barrel.js'
    import toNumber, { guard } from './default.js'
    import { type Order, shout } from './model.js'
    export const Tag = class { constructor(readonly name: string) {} }
    namespace Shop {
      export class Item { name = '' }
      export const toItem = defineMapper<{ name: string }, Item>()
    }
    export const suffix = '!'
    const toOrder: Mapper<{ id: string; total: { cents: number } }, Order> = define<{ id: string; total: { cents: number } }, Order>()
    const toTag = defineMapper<{ name: string }, InstanceType<typeof Tag>>({ fields: { name: { using: shout } } })
    class Service {
      #prefix = '#'
      read = defineMapper<{ id: number }, { label: string; inner: { id: string } }>({
        fields: {
          label: ({ id }) => \`\${this.#prefix}\${id}\${suffix}\`,
          inner: (source) => defineMapper<{ id: number }, { id: string }>()(source),
        },
        after(target) { target.label += shout('x') },
      })
    }
    const load = defineAsyncMapper<{ id: number }, { name: string }>({ fields: { name: async ({ id }) => \`n\${id}\` } })
    let failure: unknown
    try { toNumber({ a: 'many' }) } catch (error) { failure = error }
    const order = toOrder({ id: '7', total: { cents: 5 } })
    void load({ id: 2 }).then((loaded) => console.log(JSON.stringify({
      order: [order, order.constructor.name, order.total.constructor.name],
      tag: [toTag({ name: 'a' }), toTag({ name: 'a' }) instanceof Tag],
      item: Shop.toItem({ name: 'b' }) instanceof Shop.Item,
      read: new Service().read({ id: 1 }),
      guards: [isMappingError, isFailure, passedOn, guard, { isMappingError }.isMappingError].map((each) => each(failure)),
      loaded,
      preset: defineMapper<{ on: boolean }, { on: 'yes' | 'no' }>()({ on: true }),
    })))`,
}

const RESULT = {
  order: [{ id: 7, total: { cents: 5 } }, 'Order', 'Money'],
  tag: [{ name: 'A' }, true],
  item: true,
  read: { label: '#1!X', inner: { id: '1' } },
  guards: [true, true, true, true, true],
  loaded: { name: 'n2' },
  preset: { on: 'yes' },
}

function transpiled(ts, root, [name, text], compilerOptions) {
  const before = [mapwright(undefined, { preset: join(root, 'src/preset.ts'), cache: false })]
  const options = { fileName: join(root, name), compilerOptions, transformers: { before } }
  return [name.replace(/\.ts$/, '.js'), ts.transpileModule(text, options).outputText]
}

test.each([
  ['typescript-5.4', 'commonjs', 'es2015'],
  ['typescript-6', 'commonjs', 'es2022'],
  ['typescript-6', 'esnext', 'es2022'],
])('%s emits mappers that run, as %s for %s', async (name, module, target) => {
  const type = module === 'commonjs' ? 'commonjs' : 'module'
  const { root, write, printed } = createProject({ ...FILES, 'package.json': JSON.stringify({ type }) })
  const options = { module, target, esModuleInterop: true }
  const output = Object.entries(FILES).map((file) => transpiled(require(name), root, file, options))
  write(Object.fromEntries(output))
  expect(await printed('src/main.js')).toEqual(RESULT)
  expect(output.join()).not.toMatch(/(?:from |require\()["']mapwright["']/)
})

test('a target that is too old for the generated code is refused', () => {
  const { root } = createProject(FILES)
  const file = ['src/main.ts', FILES['src/main.ts']]
  expect(() => transpiled(require('typescript-5.4'), root, file, { target: 'es5' })).toThrow(/ES2015 or later/)
})

test.each([
  [[{ cache: false }], /takes the program first/],
  [[undefined, { transform: 'mapwright/transformer', after: true }], /Remove "after"/],
  [[undefined, { exclud: [] }], /exclude/],
])('the arguments %j are refused', (args, message) => {
  expect(() => mapwright(...args)).toThrow(message)
})
