import { Decimal } from 'decimal.js'
import { defineMapper } from 'mapwright'
import { expect, test } from 'vitest'

class Money {
  readonly kind = 'money'
  constructor(
    readonly amount: number,
    readonly at: Date,
  ) {}
}

class Profile {
  #tags: string[] = ['new']
  constructor(private readonly props: { name: string }) {}
  get name() {
    return this.props.name
  }
  get tags() {
    return this.#tags
  }
}

interface Values {
  date: Date
  url: URL
  bytes: Uint8Array
  buffer: Buffer
  floats: Float64Array
  raw: ArrayBuffer
  money: Money
  profile: Profile
  either: Date | Money | string
  byName: Map<string, Money>
}

const values: Values = {
  date: new Date(5),
  url: new URL('https://example.com/a'),
  bytes: Buffer.from([1]),
  buffer: Buffer.from([2]),
  floats: Float64Array.of(1.5),
  raw: new ArrayBuffer(2),
  money: new Money(1, new Date(6)),
  profile: new Profile({ name: 'Ada' }),
  either: new Money(2, new Date(7)),
  byName: new Map([['a', new Money(3, new Date(8))]]),
}
const clone = defineMapper<Values, Values>({ copy: 'deep' })

test.each(Object.keys(values) as (keyof Values)[])('%s is cloned', (name) => {
  const cloned = clone(values)[name]
  expect(cloned).toStrictEqual(values[name])
  expect(cloned).not.toBe(values[name])
})

test('a clone shares nothing further down', () => {
  const cloned = clone(values)
  cloned.bytes[0] = cloned.buffer[0] = 9
  expect([values.bytes[0], values.buffer[0]]).toEqual([1, 2])
  expect(cloned.money.at).not.toBe(values.money.at)
  expect(cloned.byName.get('a')).not.toBe(values.byName.get('a'))
  expect(cloned.profile.tags).toEqual(['new'])
})

test('an instance whose state cannot be carried over is passed by reference', () => {
  class Secretive {
    #state = Math.random()
    peek = () => this.#state
  }
  class Stamped {
    readonly id: number = Math.random()
  }
  type Kept = { secretive: Secretive; stamped: Stamped; price: Decimal; run: () => void }
  const kept: Kept = { secretive: new Secretive(), stamped: new Stamped(), price: new Decimal(1), run() {} }
  const copied = defineMapper<Kept, Kept>({ copy: 'deep' })(kept)
  for (const name of ['secretive', 'stamped', 'price', 'run'] as const) expect(copied[name]).toBe(kept[name])
})

test('copy holds for one field', () => {
  type Two = { a: Money; b: Money }
  const copied = defineMapper<Two, Two>({ fields: { a: { copy: 'deep' } } })({ a: values.money, b: values.money })
  expect([copied.a === values.money, copied.b === values.money]).toEqual([false, true])
})
