import { defineMapper, defineUpdater } from 'mapwright'
import { expect, test } from 'vitest'

interface Session {
  locale: string
  isAdmin: boolean
}
interface Text {
  byLocale: Record<string, string>
}

const session: Session = { locale: 'de', isAdmin: false }
const translate = (text: Text, { locale }: { locale: string }): string => text.byLocale[locale] ?? ''
const hello: Text = { byLocale: { de: 'Hallo', en: 'Hello' } }

test('the context reaches expressions, converters, defaults, conditions and hooks', () => {
  const seen: Session[] = []
  interface Source {
    title: Text
    price: number
    note?: string
    cost: number
  }
  interface Target {
    title: string
    price: string
    note: string
    cost?: number
    reader: string
  }
  const map = defineMapper<Source, Target, Session>({
    uses: [translate],
    fields: {
      price: { from: 'price', using: (price, { locale }) => `${price} ${locale}` },
      note: { default: (_, { locale }) => `no note in ${locale}` },
      cost: { from: 'cost', when: (_cost, _source, { isAdmin }) => isAdmin },
      reader: (_, { isAdmin }) => (isAdmin ? 'admin' : 'guest'),
    },
    before: (_, context) => void seen.push(context),
    after: (_target, _source, context) => void seen.push(context),
  })
  expect(map({ title: hello, price: 2, cost: 1 }, session)).toStrictEqual({
    title: 'Hallo',
    price: '2 de',
    note: 'no note in de',
    reader: 'guest',
  })
  expect(seen).toEqual([session, session])
})

test('it reaches nested mappers, also one that needs only a part of it', () => {
  const toLine = defineMapper<{ name: Text }, { name: string; line: true }, { locale: string }>({
    uses: [translate],
    fields: { line: { value: true } },
  })
  const map = defineMapper<
    { group: { lines: { name: Text }[] } },
    { group: { lines: { name: string; line: true }[] } },
    Session
  >({ uses: [toLine] })
  expect(map({ group: { lines: [{ name: hello }] } }, session)).toStrictEqual({
    group: { lines: [{ name: 'Hallo', line: true }] },
  })
})

test('a function with several sources gets it last', () => {
  const map = defineMapper<{ a: string; b: string }, { joined: string }, Session>({
    fields: { joined: { from: ['a', 'b'], using: (a: string, b: string, context: Session) => a + b + context.locale } },
  })
  expect(map({ a: '1', b: '2' }, session)).toStrictEqual({ joined: '12de' })
})

test('an optional parameter of another type does not get it', () => {
  const map = defineMapper<{ count: string }, { count: number }, Session>({ fields: { count: { using: parseInt } } })
  expect(map({ count: '010' }, session)).toStrictEqual({ count: 10 })
})

test('an updater takes it third', () => {
  const update = defineUpdater<{ title?: Text }, { title: string }, Session>({ uses: [translate] })
  expect(update({ title: '' }, { title: hello }, session)).toStrictEqual({ title: 'Hallo' })
})

test('without a context a mapper has one parameter and passes on no further argument', () => {
  const counts: number[] = []
  const count = (...args: number[]): number => counts.push(args.length)
  const map = defineMapper<{ n: number }, { n: number }>({ fields: { n: { using: count } } })
  expect([{ n: 0 }, { n: 0 }].map(map)).toStrictEqual([{ n: 1 }, { n: 2 }])
  expect([map.length, ...counts]).toEqual([1, 1, 1])
})
