// The matcher gives no wrong tree on purpose, so these tests take a right one and damage it.
import { join } from 'node:path'
import { afterAll, expect, test } from 'vitest'
import { analyze } from '../src/analyze/analyze.ts'
import { DefinitionReader } from '../src/config/read-definition.ts'
import { refusalOf } from '../src/lower/conversions/index.ts'
import { matchTree } from '../src/match/match-tree.ts'
import { Conventions } from '../src/model/conventions.ts'
import { Model } from '../src/model/model.ts'
import { Disk } from '../src/project/freshness/disk.ts'
import { TypeService } from '../src/project/type-service.ts'
import { COMPONENT_SCRIPTS } from '../src/rewrite/components.ts'
import { load } from '../src/support/lazy.ts'
import { verify } from '../src/verify/verify.ts'
import { scratchFolder } from './support/run-module.js'

const TYPES = `import { defineMapper, defineUpdater } from 'mapwright'
type Account = { name: string; hash?: string }
type Cat = { kind: 'cat'; name: string; secret?: string }
type Dog = { kind: 'dog'; name: string; secret?: string }
`
const folder = scratchFolder({ 'mapper.ts': TYPES })
const service = new TypeService(undefined, new Disk(COMPONENT_SCRIPTS))
afterAll(() => service.close())

/** What the verifier says about the last mapper, after `damage` has changed its tree. The whole tree must pass. */
async function findingsAfter(code, damage) {
  const [file, text] = [join(folder, 'mapper.ts').replaceAll('\\', '/'), TYPES + code]
  const { calls } = analyze(text, file)
  const call = calls.at(-1)
  const ask = async (types) => {
    const reader = new DefinitionReader(types, calls)
    const { definition } = await reader.read(call, await reader.kindOf(call), text)
    const model = new Model(types, new Conventions([]))
    const at = { start: call.start, end: call.end }
    const tree = await matchTree(definition, { model, defaults: {}, refusalOf, at, call: at })
    const findings = () => load(() => verify({ tree, definition, settings: {}, model, at }))
    expect(await findings()).toEqual([])
    damage([...tree.routines.values()].map(({ body }) => body).filter(({ kind }) => kind === 'object'))
    return findings()
  }
  const { answer } = await service.read({ file, text, calls, ask, isFailure: () => false })
  return answer.map(({ severity, code: name, message }) => `${severity} ${name}: ${message}`)
}

const objectFor = (objects, name) => objects.find(({ target }) => target.named?.name === name)
const fieldOf = ({ fields }, name) => fields.find(({ member }) => member.name === name)

/** Makes a field take what `name` takes, as if no rule were about it. */
function letThrough(object, field) {
  Object.assign(fieldOf(object, field), { status: 'mapped', mapping: fieldOf(object, 'name').mapping })
}

test.each(['Cat', 'Dog'])('an ignore that is skipped for the member %s alone is refused', async (member) => {
  const code = `defineMapper<{ pets: (Cat | Dog)[] }, { pets: (Cat | Dog)[] }>({ fields: { 'pets.secret': { ignore: true } } })`
  const findings = await findingsAfter(code, (objects) => letThrough(objectFor(objects, member), 'secret'))
  expect(findings).toEqual([
    expect.stringMatching(`^error conflicting-options: The ignore of 'pets.secret' .* ${member}`),
  ])
})

test('an ignore that is skipped in the default alone is refused, and the default is named', async () => {
  const code = `const guest = { name: 'guest', hash: 'x' }
    defineMapper<{ user?: Account }, { user: Account }>({ fields: { user: { default: guest }, 'user.hash': { ignore: true } } })`
  const findings = await findingsAfter(code, (objects) =>
    letThrough(
      objects.find(({ source, target }) => target.named?.name === 'Account' && source.id !== target.id),
      'hash',
    ),
  )
  expect(findings).toEqual([expect.stringMatching(/^error conflicting-options: .*'user.hash' .* the default/)])
})

test('a when that is not asked is refused', async () => {
  const code = `defineMapper<Account, Account>({ fields: { hash: { when: (hash: string) => hash.length > 3 } } })`
  const findings = await findingsAfter(code, ([account]) => letThrough(account, 'hash'))
  expect(findings).toEqual([expect.stringMatching(/^error conflicting-options: The when of 'hash'/)])
})

test('an updater that writes an ignored field is refused', async () => {
  const code = `defineUpdater<{ user: Account }, { user: Account }>({ fields: { 'user.hash': { ignore: true } } })`
  const findings = await findingsAfter(code, (objects) => letThrough(objectFor(objects, 'Account'), 'hash'))
  expect(findings).toEqual([expect.stringMatching(/^error conflicting-options: The ignore of 'user.hash'/)])
})

test('a field that the target does not declare is refused', async () => {
  const findings = await findingsAfter('defineMapper<Account, { name: string }>()', ([{ fields }]) =>
    fields.push({ ...fields[0], member: { ...fields[0].member, name: 'hash' } }),
  )
  expect(findings).toEqual([expect.stringMatching(/^error unknown-field: .* would get the field 'hash'/)])
})

test.each(['primitive', 'instance', 'shared'])(
  'a plain object that is passed on as "%s" is refused',
  async (reason) => {
    const findings = await findingsAfter('defineMapper<{ user: Account }, { user: Account }>()', ([outer]) => {
      const { mapping } = fieldOf(outer, 'user')
      mapping.mapping = { kind: 'copy', reason, source: mapping.value.shape, target: mapping.target }
    })
    expect(findings).toEqual([
      expect.stringMatching(/^error no-conversion: A value of the type Account would be passed on/),
    ])
  },
)

test.each([
  ['is missing', ({ fields }) => fields.shift()],
  ['has no value', ({ fields }) => (fields[0].mapping = undefined)],
])('a field of a nested object that %s is refused', async (_, damage) => {
  const findings = await findingsAfter('defineMapper<{ user: Account }, { user: Account }>()', (objects) =>
    damage(objectFor(objects, 'Account')),
  )
  expect(findings).toEqual(['error unmapped-target: Account.name would be left without a value.'])
})

test('a rule that no node obeys is reported', async () => {
  const code = `defineMapper<Account, Account>({ fields: { hash: { value: 'none' } } })`
  const findings = await findingsAfter(code, ([account]) => {
    letThrough(account, 'hash')
    fieldOf(account, 'hash').rules = []
  })
  expect(findings).toEqual([expect.stringMatching(/^warn unused-rule: value has no effect/)])
})
