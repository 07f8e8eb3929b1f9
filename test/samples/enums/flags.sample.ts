import { defineMapper, defineUpdater } from 'mapwright'
import { expect, test } from 'vitest'
import { mappingErrorOf } from '../../support/mapping-error.js'

enum Access {
  None = 0,
  Read = 1 << 0,
  Write = 1 << 1,
  Share = 1 << 2,
}
enum Rights {
  None = 0,
  Share = 1 << 0,
  Read = 1 << 4,
  Write = 1 << 5,
}

test('any combination of flags is a member, and no other number is', () => {
  const read = defineMapper<number, Access>()
  expect([0, 3, 7].map((each) => read(each))).toEqual([0, 3, 7])
  for (const stranger of [8, 9, -1, 1.5, NaN, 2 ** 32 + 1]) mappingErrorOf(() => read(stranger))
  expect(defineMapper<number, Access>({ otherwise: Access.None })(5)).toBe(5)
  expect(defineMapper<number, Access>({ otherwise: Access.None })(9)).toBe(0)
})

test('an unknown value is checked for being a combination', () => {
  const read = defineMapper<{ may: unknown }, { may: Access }>()
  expect(read({ may: 5 })).toEqual({ may: 5 })
  for (const may of [8, '1']) mappingErrorOf(() => read({ may }))
})

test('two sets of flags pair up by name, flag by flag', () => {
  const toRights = defineMapper<{ may: Access }, { may: Rights }>()
  const toAccess = defineMapper<{ may: Rights }, { may: Access }>({ inverseOf: toRights })
  expect(toRights({ may: Access.Read | Access.Share })).toEqual({ may: Rights.Read | Rights.Share })
  expect(toAccess({ may: Rights.Read | Rights.Write })).toEqual({ may: Access.Read | Access.Write })
  expect(defineUpdater<{ may?: number }, { may: Access }>()({ may: Access.None }, { may: 6 })).toEqual({ may: 6 })
})

test('a rejected flag throws in a combination too', () => {
  const map = defineMapper<Access, Rights>({ rejects: [Access.Share] })
  expect(map(Access.Read | Access.Write)).toBe(48)
  mappingErrorOf(() => map(Access.Read | Access.Share))
})

test('a default may be a combination', () => {
  const map = defineMapper<{ a?: number; b?: number }, { a: Access; b: Access }>({
    fields: { a: { default: 3 }, b: { default: Access.Write | Access.Share } },
  })
  expect(map({})).toEqual({ a: 3, b: 6 })
})

test('an enum with no shift, and some members of one, take only what they declare', () => {
  enum Level {
    Low = 1,
    High = 2,
  }
  mappingErrorOf(() => defineMapper<number, Level>()(3))
  mappingErrorOf(() => defineMapper<number, Access.Read | Access.Write>()(3))
})

test("rename's constant case gives names such as NOT_PLANNED, and the inverse turns them back", () => {
  type Reason = 'notPlanned' | 'wont-fix'
  type Wire = 'NOT_PLANNED' | 'WONT_FIX'
  const toWire = defineMapper<Reason, Wire>({ rename: { case: 'constant' } })
  expect([toWire('notPlanned'), toWire('wont-fix')]).toEqual(['NOT_PLANNED', 'WONT_FIX'])
  expect(defineMapper<Wire, Reason>({ inverseOf: toWire })('WONT_FIX')).toBe('wont-fix')
  const patch = defineUpdater<{ why?: string }, { why: Wire }>({ rename: { case: 'constant' } })
  expect(patch({ why: 'WONT_FIX' }, { why: 'not planned' })).toEqual({ why: 'NOT_PLANNED' })
})
