// With strictNullChecks off, as many ORM projects have it, the types say nothing about absence.
import { join } from 'node:path'
import { createCompiler } from 'mapwright/compiler'
import { expect, test } from 'vitest'
import { runModule, scratchFolder } from './support/run-module.js'

const MODULE = `
  import { defineMapper, defineUpdater } from 'mapwright'

  export class Address { city: string; zip: number }
  export class Tag { id: number; label: string }
  export class Token {
    private constructor(public scope: string) {}
  }
  export class User {
    name: string
    age: number
    role = 'guest'
    address: Address
    tags: Tag[]
    #notes: string[] = []
    get notes() { return this.#notes }
    addNote(note: string) { this.#notes.push(note) }
  }
  class Patch {
    name: string
    age: string
    role: string
    address: { city: string; zip: string }
    tags: { id: number; label: string }[]
    notes: string[]
  }
  export const toUser = defineMapper<Patch, User>()
  export const patchUser = defineUpdater<Patch, User>({ fields: { tags: { mergeBy: 'id' } } })
  export const patchToken = defineUpdater<{ token: { scope: string } }, { token: Token }>()`

const compilerOptions = { strict: false, target: 'es2022', module: 'preserve', types: [] }
const folder = scratchFolder({ 'tsconfig.json': JSON.stringify({ compilerOptions }), 'user.ts': MODULE })
const compiler = createCompiler({ cache: false })
const { exports, warnings } = await runModule(compiler, join(folder, 'user.ts'), MODULE).finally(() => compiler.close())
const { Address, patchToken, patchUser, toUser } = exports

const ada = () =>
  toUser({ name: 'Ada', age: '36', address: { city: 'London', zip: '1' }, tags: [{ id: 1, label: 'a' }], notes: ['n'] })

test('a mapper lets absence through, and keeps an initializer', () => {
  const user = toUser({ name: null, address: null, notes: null })
  expect([user.name, user.age, user.role, user.address, user.notes]).toEqual([null, undefined, 'guest', null, []])
  expect(warnings).toEqual([])
})

test('an updater leaves alone what is missing, at every depth', () => {
  expect(patchUser(ada(), {})).toStrictEqual(ada())
  expect(patchUser(ada(), { address: { zip: '2' }, tags: [{ id: 1 }] })).toMatchObject({
    address: { city: 'London', zip: 2 },
    tags: [{ id: 1, label: 'a' }],
  })
})

test('an updater writes null', () => {
  const cleared = { name: null, age: null, address: null, tags: null }
  const user = patchUser(ada(), { ...cleared, notes: null })
  expect(user).toMatchObject(cleared)
  expect(user.notes).toEqual([])
})

test('an updater creates a relation that is not there', () => {
  const user = patchUser(toUser({}), { address: { city: 'Rome' }, tags: [{ id: 2 }] })
  expect(user.address).toBeInstanceOf(Address)
  expect(user).toMatchObject({ address: { city: 'Rome' }, tags: [{ id: 2 }] })
})

test('a class that cannot be created is still updated', () => {
  expect(patchToken({ token: { scope: 'a' } }, { token: { scope: 'b' } })).toEqual({ token: { scope: 'b' } })
  expect(() => patchToken({}, { token: { scope: 'b' } })).toThrow('none can be created')
})
