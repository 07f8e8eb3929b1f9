import { defineMapper, type TargetClass } from 'mapwright'
import { describe, expect, test } from 'vitest'

interface Money {
  cents: number
  currency: string
}
interface Person {
  name: string
  password: string
}
interface Employee extends Person {
  badge: number
}

const formatMoney = (money: Money): string => `${money.cents / 100} ${money.currency}`

describe('uses', () => {
  test('a function applies by type, at every depth and inside collections', () => {
    interface Order {
      total: Money
      tip: Money | null
      lines: { price: Money }[]
      byTax: Map<string, Money>
    }
    interface OrderDto {
      total: string
      tip: string | null
      lines: { price: string }[]
      byTax: Record<string, string>
    }
    const toDto = defineMapper<Order, OrderDto>({ uses: [formatMoney] })
    const euro = { cents: 150, currency: 'EUR' }
    expect(toDto({ total: euro, tip: null, lines: [{ price: euro }], byTax: new Map([['vat', euro]]) })).toStrictEqual({
      total: '1.5 EUR',
      tip: null,
      lines: [{ price: '1.5 EUR' }],
      byTax: { vat: '1.5 EUR' },
    })
  })

  test('a converter comes before a direct copy, and using comes before a converter', () => {
    const trim = (text: string): string => text.trim()
    const map = defineMapper<
      { a: string; b: string; c: string | number },
      { a: string; b: string; c: string | number }
    >({
      uses: [trim],
      fields: { b: { using: (text: string) => text.toUpperCase() } },
    })
    expect(map({ a: ' a ', b: ' b ', c: ' c ' })).toStrictEqual({ a: 'a', b: ' B ', c: 'c' })
  })

  test("an object's public methods are called with their this", () => {
    class Prices {
      #rate = 2
      convert(money: Money): number {
        return money.cents * this.#rate
      }
      private hidden(money: Money): number {
        return money.cents
      }
      log(_message: unknown): void {
        this.hidden({ cents: 0, currency: '' })
      }
    }
    const map = defineMapper<{ price: Money }, { price: number }>({ uses: [new Prices()] })
    expect(map({ price: { cents: 4, currency: 'EUR' } })).toStrictEqual({ price: 8 })
  })

  test('a class with static methods can be listed', () => {
    class Formats {
      static symbol = '$'
      static money(money: Money): string {
        return this.symbol + money.cents
      }
    }
    const map = defineMapper<{ price: Money }, { price: string }>({ uses: [Formats] })
    expect(map({ price: { cents: 4, currency: 'USD' } })).toStrictEqual({ price: '$4' })
  })

  test('an exact type wins, then the most specific, in whatever order they stand', () => {
    interface Manager extends Employee {
      reports: number
    }
    const ofPerson = (person: Person): string => `person ${person.name}`
    const ofEmployee = (employee: Employee): string => `employee ${employee.badge}`
    type Source = { a: Person; b: Employee; c: Manager }
    type Target = { a: string; b: string; c: string }
    const source = {
      a: { name: 'A', password: '' },
      b: { name: 'B', password: '', badge: 1 },
      c: { name: 'C', password: '', badge: 2, reports: 3 },
    }
    const expected = { a: 'person A', b: 'employee 1', c: 'employee 2' }
    expect(defineMapper<Source, Target>({ uses: [ofPerson, ofEmployee] })(source)).toStrictEqual(expected)
    expect(defineMapper<Source, Target>({ uses: [ofEmployee, ofPerson] })(source)).toStrictEqual(expected)
  })

  test('the exact one of two types with the same fields wins', () => {
    interface Cat {
      name: string
    }
    interface Dog {
      name: string
    }
    const map = defineMapper<{ cat: Cat; dog: Dog }, { cat: string; dog: string }>({
      uses: [(_cat: Cat): string => 'meow', (_dog: Dog): string => 'woof'],
    })
    expect(map({ cat: { name: '' }, dog: { name: '' } })).toStrictEqual({ cat: 'meow', dog: 'woof' })
  })

  test("a converter's wider result is trimmed to the target", () => {
    const load = (id: number): Person => ({ name: `user ${id}`, password: 'secret' })
    const map = defineMapper<{ owner: number; all: number[] }, { owner: { name: string }; all: { name: string }[] }>({
      uses: [load],
    })
    expect(map({ owner: 1, all: [2] })).toStrictEqual({ owner: { name: 'user 1' }, all: [{ name: 'user 2' }] })
  })

  test('a converter gets an absent value only if its parameter accepts one', () => {
    const strict = (money: Money): string => formatMoney(money)
    const lenient = (count: number | null): string => (count === null ? 'none' : `${count}x`)
    const map = defineMapper<{ price: Money | null; count: number | null }, { price: string | null; count: string }>({
      uses: [strict, lenient],
    })
    expect(map({ price: null, count: null })).toStrictEqual({ price: null, count: 'none' })
  })

  test('an absent result takes the default of its field', () => {
    const find = (id: number): Money | undefined => (id > 0 ? { cents: id, currency: 'EUR' } : undefined)
    const map = defineMapper<{ price: number }, { price: Money }>({
      uses: [find],
      fields: { price: { default: { cents: 0, currency: 'none' } } },
    })
    expect(map({ price: 0 })).toStrictEqual({ price: { cents: 0, currency: 'none' } })
  })

  test('the fitting overload of a function is chosen', () => {
    function describeValue(value: Money): string
    function describeValue(value: Person): number
    function describeValue(value: Money | Person): string | number {
      return 'cents' in value ? value.currency : value.name.length
    }
    const map = defineMapper<{ a: Money; b: Person }, { a: string; b: number }>({ uses: [describeValue] })
    expect(map({ a: { cents: 1, currency: 'EUR' }, b: { name: 'Ada', password: '' } })).toStrictEqual({
      a: 'EUR',
      b: 3,
    })
  })

  test('a generic function is bound to each pair', () => {
    interface Box<T> {
      content: T
    }
    const unbox = <T>(box: Box<T>): T => box.content
    const map = defineMapper<{ a: Box<number>; b: Box<Person> }, { a: number; b: { name: string } }>({ uses: [unbox] })
    expect(map({ a: { content: 1 }, b: { content: { name: 'Ada', password: 'x' } } })).toStrictEqual({
      a: 1,
      b: { name: 'Ada' },
    })
  })

  test('a mapper that is wrapped in a function decorates it', () => {
    const toName = defineMapper<Person, { name: string }>()
    const shouted = (person: Person): { name: string } => ({ name: toName(person).name.toUpperCase() })
    const map = defineMapper<{ owner: Person }, { owner: { name: string } }>({ uses: [shouted] })
    expect(map({ owner: { name: 'ada', password: '' } })).toStrictEqual({ owner: { name: 'ADA' } })
  })

  test("an error from a user's function passes through untouched", () => {
    const error = new RangeError('mine')
    const refuse = (_money: Money): string => {
      throw error
    }
    const map = defineMapper<{ price: Money }, { price: string }>({ uses: () => [refuse] })
    expect(() => map({ price: { cents: 0, currency: '' } })).toThrow(expect.toSatisfy((thrown) => thrown === error))
  })

  test('a list may be a constant, or be spread', () => {
    const shared = [formatMoney, (person: Person): number => person.name.length]
    type Source = { price: Money; owner: Person }
    const source = { price: { cents: 100, currency: 'EUR' }, owner: { name: 'Ada', password: '' } }
    const expected = { price: '1 EUR', owner: 3 }
    expect(defineMapper<Source, typeof expected>({ uses: shared })(source)).toStrictEqual(expected)
    expect(defineMapper<Source, typeof expected>({ uses: [...shared] })(source)).toStrictEqual(expected)
    expect(defineMapper<Source, typeof expected>({ uses: () => [...shared] })(source)).toStrictEqual(expected)
  })
})

describe('TargetClass', () => {
  class Entity {
    id = 0
  }
  class Author extends Entity {
    kind = 'author'
  }
  class Shelf extends Entity {
    floor = 1
  }

  test('a generic converter gets the class of each target', () => {
    const byId = <T extends Entity>(id: number, type: TargetClass<T>): T => Object.assign(new type(), { id })
    const map = defineMapper<
      { author: number; shelf: number; pages: number },
      { author: Author; shelf: Shelf; pages: number }
    >({ uses: [byId] })
    const { author, shelf, pages } = map({ author: 1, shelf: 2, pages: 3 })
    expect([author.constructor, author.id, shelf.constructor, shelf.id, pages]).toEqual([Author, 1, Shelf, 2, 3])
  })

  test('a generic factory and a generic hook get it too', () => {
    const seen: string[] = []
    const make = <T extends Entity>(type: TargetClass<T>): T => {
      seen.push(`make ${type.name}`)
      return new type()
    }
    const note = <T>(_target: T, type: TargetClass<T>): void => void seen.push(`after ${type.name}`)
    const map = defineMapper<{ id: number; floor: number }, Shelf>({ uses: [make], after: note })
    expect(map({ id: 4, floor: 2 })).toEqual({ id: 4, floor: 2 })
    expect(seen).toEqual(['make Shelf', 'after Shelf'])
  })
})

describe('chains', () => {
  const cents = (money: Money): number => money.cents
  const toMoney = (amount: number): Money => ({ cents: amount, currency: 'EUR' })

  test('a converter, then a built-in conversion', () => {
    const map = defineMapper<{ price: Money }, { price: string }>({ uses: [cents] })
    expect(map({ price: toMoney(5) })).toStrictEqual({ price: '5' })
  })

  test('a built-in conversion, then a converter', () => {
    const map = defineMapper<{ price: string }, { price: Money }>({ uses: [toMoney] })
    expect(map({ price: '5' })).toStrictEqual({ price: toMoney(5) })
  })

  test('two converters', () => {
    const isPaid = (amount: number): boolean => amount > 0
    const map = defineMapper<{ price: Money }, { price: boolean }>({ uses: [cents, isPaid] })
    expect(map({ price: toMoney(5) })).toStrictEqual({ price: true })
  })

  test('a built-in conversion comes before a chain', () => {
    const map = defineMapper<{ price: number }, { price: string }>({ uses: [toMoney, formatMoney] })
    expect(map({ price: 500 })).toStrictEqual({ price: '500' })
  })
})
