import { defineMapper } from 'mapwright'
import { expect, test } from 'vitest'

test('spread takes fields from nested objects, and the own fields of the source win', () => {
  interface Row {
    id: number
    record: { id: number; name: string }
    account: { bank: { iban: string } } | null
  }
  const map = defineMapper<Row, { id: number; name: string; iban?: string }>({ spread: ['record', 'account.bank'] })
  const row = { id: 1, record: { id: 2, name: 'Ann' }, account: null }
  expect(map(row)).toStrictEqual({ id: 1, name: 'Ann' })
  expect(map({ ...row, account: { bank: { iban: 'NO1' } } })).toStrictEqual({ id: 1, name: 'Ann', iban: 'NO1' })
})

test('a rule settles a name that two spread objects offer', () => {
  const map = defineMapper<
    { person: { id: number; name: string }; address: { id: number; city: string } },
    { id: number; name: string; city: string }
  >({ spread: ['person', 'address'], fields: { id: 'person.id' } })
  expect(map({ person: { id: 1, name: 'Ann' }, address: { id: 2, city: 'Oslo' } })).toStrictEqual({
    id: 1,
    name: 'Ann',
    city: 'Oslo',
  })
})

test('loose naming ignores case, underscores and hyphens at every depth', () => {
  interface Wire {
    first_name: string
    'CONTENT-TYPE': string
    home_pages: { html_url: string }[]
  }
  const map = defineMapper<Wire, { firstName: string; contentType: string; homePages: { htmlURL: string }[] }>({
    naming: 'loose',
  })
  expect(map({ first_name: 'Ann', 'CONTENT-TYPE': 'text', home_pages: [{ html_url: '/a' }] })).toStrictEqual({
    firstName: 'Ann',
    contentType: 'text',
    homePages: [{ htmlURL: '/a' }],
  })
})

test('an exact name wins over a loose one', () => {
  const map = defineMapper<{ _id: string; id: string }, { id: string }>({ naming: 'loose' })
  expect(map({ _id: 'loose', id: 'exact' })).toStrictEqual({ id: 'exact' })
})

interface Nested {
  customer: { name: string; homeAddress: { city: string } }
}
interface Flat {
  customerName: string
  customerHomeAddressCity: string
}

const nested = { customer: { name: 'Ann', homeAddress: { city: 'Oslo' } } }
const flat = { customerName: 'Ann', customerHomeAddressCity: 'Oslo' }

test('flatten joins and splits names', () => {
  expect(defineMapper<Nested, Flat>({ flatten: true })(nested)).toStrictEqual(flat)
  expect(defineMapper<Flat, Nested>({ flatten: true })(flat)).toStrictEqual(nested)
})

test('flatten works with loose naming', () => {
  interface Row {
    customer_name: string
    customer_home_address_city: string
  }
  const row = { customer_name: 'Ann', customer_home_address_city: 'Oslo' }
  expect(defineMapper<Nested, Row>({ flatten: true, naming: 'loose' })(nested)).toStrictEqual(row)
  expect(defineMapper<Row, Nested>({ flatten: true, naming: 'loose' })(row)).toStrictEqual(nested)
})

test('flatten guards what may be absent, in both directions', () => {
  const toFlat = defineMapper<Partial<Nested>, Partial<Flat>>({ flatten: true })
  const toNested = defineMapper<{ ownerName: string | null }, { owner: { name: string } | null }>({ flatten: true })
  expect(toFlat({})).toStrictEqual({})
  expect(toNested({ ownerName: null })).toStrictEqual({ owner: null })
  expect(toNested({ ownerName: 'Ann' })).toStrictEqual({ owner: { name: 'Ann' } })
})

test('flatten works inside elements, and reaches a length', () => {
  const map = defineMapper<
    { rows: (Nested & { items: number[] })[] },
    { rows: { customerName: string; itemsLength: number }[] }
  >({ flatten: true })
  expect(map({ rows: [{ ...nested, items: [1] }] })).toStrictEqual({ rows: [{ customerName: 'Ann', itemsLength: 1 }] })
})

test('explicit matches nothing by name, but the fields of a listed object', () => {
  interface Account {
    id: number
    role?: string
    owner: { name: string }
  }
  const map = defineMapper<Account, Account>({ explicit: true, fields: { id: 'id', owner: 'owner' } })
  expect(map({ id: 1, role: 'admin', owner: { name: 'Ann' } })).toStrictEqual({ id: 1, owner: { name: 'Ann' } })
})

test('ignoreSource passes over fields that nothing reads', () => {
  const map = defineMapper<
    { id: number; hash: string; profile: { name: string; token: string } },
    { id: number; profile: { name: string } }
  >({ report: { 'unmapped-source': 'error' }, ignoreSource: ['hash', 'profile.token'] })
  expect(map({ id: 1, hash: 'x', profile: { name: 'Ann', token: 'y' } })).toStrictEqual({
    id: 1,
    profile: { name: 'Ann' },
  })
})
