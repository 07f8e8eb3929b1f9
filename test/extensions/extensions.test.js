import { join } from 'node:path'
import { createCompiler } from 'mapwright/compiler'
import { expect, test } from 'vitest'
import {
  fluentAccessors,
  protobufEnums,
  opaqueTypes,
  protobufBuilders,
  reversedNames,
} from '../../examples/extensions/index.js'
import { errorsOf, runModule, scratchFolder } from '../support/run-module.js'

const folder = scratchFolder()
let count = 0

async function withExtensions(extensions, text, use = runModule) {
  const compiler = createCompiler({ cache: false, extensions })
  try {
    return await use(compiler, join(folder, `module${count++}.ts`), `import { defineMapper } from 'mapwright'\n${text}`)
  } finally {
    await compiler.close()
  }
}

const USER = `
  export class User {
    #name = ''
    name(): string { return this.#name }
    withName(name: string): this { this.#name = name; return this }
    setSecret(_: string): void { throw new Error('not an accessor') }
  }`

test('accessor: fluent withX methods write, and bare methods read', async () => {
  const noSecrets = {
    name: 'no-secrets',
    accessor: ({ name, owner }) => (owner.name === 'User' && name === 'setSecret' ? false : undefined),
  }
  const { exports } = await withExtensions(
    [noSecrets, fluentAccessors()],
    `${USER}
    export const toUser = defineMapper<{ name: string; secret: string }, User>()
    export const toDto = defineMapper<User, { name: string }>()`,
  )
  const user = exports.toUser({ name: 'Ada', secret: 'x' })
  expect([user instanceof exports.User, user.name(), exports.toDto(user)]).toEqual([true, 'Ada', { name: 'Ada' }])
})

test('opaque: the type is passed whole, and never mapped field by field', async () => {
  const types = 'interface Geometry { x: number }; interface Point { x: number }\n'
  const { exports } = await withExtensions(
    [opaqueTypes(['Geometry'])],
    `${types}export const map = defineMapper<{ at: Geometry }, { at: Geometry }>()`,
  )
  const at = { x: 1, srid: 4326 }
  expect(exports.map({ at }).at).toBe(at)
  const errors = await withExtensions(
    [opaqueTypes(['Geometry'])],
    `${types}defineMapper<{ at: Point }, { at: Geometry }>()`,
    errorsOf,
  )
  expect(errors.map(({ code }) => code)).toEqual(['no-conversion'])
})

test('builder: it names the methods that start and finish one', async () => {
  const { exports } = await withExtensions(
    [protobufBuilders()],
    `
    class Draft {
      text = ''
      buildPartial(): MessageProto { throw new Error('the wrong one') }
      finish(): MessageProto { return MessageProto.of(this.text) }
    }
    export class MessageProto {
      private constructor(readonly text: string) {}
      static of(text: string): MessageProto { return new MessageProto(text) }
      static newBuilder(): Draft { return new Draft() }
    }
    export const map = defineMapper<{ text: string }, MessageProto>()`,
  )
  expect(exports.map({ text: 'hi' })).toStrictEqual(exports.MessageProto.of('hi'))
})

test('enumMember and enumFallback: UNSPECIFIED stands for absent, both ways', async () => {
  const { exports } = await withExtensions(
    [protobufEnums()],
    `
    enum OrderState { ORDER_STATE_UNSPECIFIED, ORDER_STATE_OPEN, ORDER_STATE_PAID }
    type State = 'OPEN' | 'PAID'
    export const read = defineMapper<OrderState, State | null>()
    export const write = defineMapper<State | null, OrderState>()`,
  )
  expect([0, 1, 2].map(exports.read)).toEqual([null, 'OPEN', 'PAID'])
  expect([null, 'OPEN', 'PAID'].map(exports.write)).toEqual([0, 1, 2])
})

test('renames: rename.custom runs the named function, and an unknown name is an error', async () => {
  const call = (name) => `export const map = defineMapper<'ab' | 'cd', 'ba' | 'dc'>({ rename: { custom: '${name}' } })`
  const { exports } = await withExtensions([reversedNames()], call('reversed'))
  expect(exports.map('cd')).toBe('dc')
  const errors = await withExtensions([reversedNames()], call('reverse'), errorsOf)
  expect(errors).toMatchObject([{ code: 'unknown-option', fix: "Did you mean 'reversed'?" }])
})

test('the first answer that is not undefined wins, and a hook gets the declaring file', async () => {
  const files = []
  const extensions = [
    { name: 'silent', opaque: ({ file }) => void files.push(file) },
    { name: 'no', opaque: () => false },
    { name: 'yes', opaque: () => true },
  ]
  const { exports } = await withExtensions(
    extensions,
    'interface P { x: number }\nexport const map = defineMapper<{ at: P }, { at: P }>()',
  )
  expect(exports.map({ at: { x: 1, y: 2 } })).toStrictEqual({ at: { x: 1 } })
  expect(files).toContain(join(folder, `module${count - 1}.ts`))
})

test('an extension that throws is reported with its name, at the call', async () => {
  const broken = { name: 'geo', opaque: () => JSON.parse('{') }
  const errors = await withExtensions(
    [broken],
    'interface P { x: number }\ndefineMapper<{ at: P }, { at: P }>()',
    errorsOf,
  )
  expect(errors).toMatchObject([
    { code: 'extension-failed', line: 3, message: expect.stringContaining("The extension 'geo' threw in opaque") },
  ])
})
