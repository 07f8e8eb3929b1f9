import fc from 'fast-check'
import { defineMapper, defineUpdater } from 'mapwright'
import { describe, expect, test } from 'vitest'

enum Status {
  ORDER_OPEN,
  ORDER_PAID,
  ORDER_VOID,
}

interface Line {
  sku_code: string
  amount: number
}
interface LineDto {
  code: string
  amount: string
}

describe('inverseOf', () => {
  test('there and back gives the input again', () => {
    interface Order {
      order_number: number
      status: Status
      priority: 1 | 2
      placed: Date
      customer: { name: string; address: { city: string } }
      audit: { author: string }
      lines: Line[]
    }
    interface OrderDto {
      orderNumber: string
      state: 'open' | 'paid' | 'cancelled'
      urgency: 'low' | 'high'
      day: string
      buyer: { label: string }
      city: string
      author: string
      lines: LineDto[]
    }
    const toLineDto = defineMapper<Line, LineDto>({
      fields: { code: 'sku_code', amount: { numberFormat: '#,##0.00' } },
    })
    const toDto = defineMapper<Order, OrderDto>({
      naming: 'loose',
      spread: ['audit'],
      uses: [toLineDto],
      fields: {
        state: {
          from: 'status',
          rename: { stripPrefix: 'ORDER_', case: 'lower' },
          values: { [Status.ORDER_VOID]: 'cancelled' },
        },
        urgency: { from: 'priority', values: { 1: 'low', 2: 'high' } },
        day: { from: 'placed', dateFormat: 'dd.MM.yyyy HH:mm' },
        'buyer.label': 'customer.name',
        city: 'customer.address.city',
      },
    })
    const toOrder = defineMapper<OrderDto, Order>({ inverseOf: toDto })
    const plain = { noNullPrototype: true }
    const orders = fc.record<Order>(
      {
        order_number: fc.integer(),
        status: fc.constantFrom(Status.ORDER_OPEN, Status.ORDER_PAID, Status.ORDER_VOID),
        priority: fc.constantFrom(1, 2),
        placed: fc.integer({ min: -1e8, max: 1e8 }).map((minutes) => new Date(minutes * 60_000)),
        customer: fc.record({ name: fc.string(), address: fc.record({ city: fc.string() }, plain) }, plain),
        audit: fc.record({ author: fc.string() }, plain),
        lines: fc.array(fc.record({ sku_code: fc.string(), amount: fc.integer().map((cents) => cents / 100) }, plain)),
      },
      plain,
    )
    fc.assert(
      fc.property(orders, (order) => {
        expect(toOrder(toDto(order))).toStrictEqual(order)
      }),
      { seed: 9 },
    )
  })

  test("'.' turns into spread, and flatten turns round", () => {
    interface Flat {
      street: string
      ownerName: string
    }
    interface Nested {
      address: { street: string }
      owner: { name: string }
    }
    const toNested = defineMapper<Flat, Nested>({ flatten: true, fields: { address: '.' } })
    const toFlat = defineMapper<Nested, Flat>({ inverseOf: toNested })
    const flat = { street: 'Main', ownerName: 'Ada' }
    expect(toNested(flat)).toStrictEqual({ address: { street: 'Main' }, owner: { name: 'Ada' } })
    expect(toFlat(toNested(flat))).toStrictEqual(flat)
  })

  test('an ignore with a from is ignored both ways', () => {
    type User = { name: string; hash?: string }
    type UserDto = { name: string; password?: string }
    const toDto = defineMapper<User, UserDto>({ fields: { password: { ignore: true, from: 'hash' } } })
    expect(defineMapper<UserDto, User>({ inverseOf: toDto })({ name: 'a', password: 'b' })).toStrictEqual({ name: 'a' })
  })

  test('functions, constants and defaults are not inherited, and local rules fill in', () => {
    type Car = { make: string; doors?: number; unit: string; tags: string[] }
    type CarDto = { label: string; doors?: number; unit: string; tagCount: number }
    const toDto = defineMapper<Car, CarDto>({
      fields: {
        label: (car) => `the ${car.make}`,
        doors: { default: 4 },
        unit: { value: 'km' },
        tagCount: 'tags.length',
      },
    })
    const toCar = defineMapper<CarDto, Car>({
      inverseOf: toDto,
      fields: { make: (dto) => dto.label.slice(4), tags: { value: [] } },
    })
    expect(toCar({ label: 'the Fiat', unit: 'mi', tagCount: 2 })).toStrictEqual({ make: 'Fiat', unit: 'mi', tags: [] })
  })

  test('a local entry settles a many-to-one value', () => {
    const toSize = defineMapper<'s' | 'm' | 'l', 'small' | 'big'>({ values: { s: 'small', m: 'big', l: 'big' } })
    const toLetter = defineMapper<'small' | 'big', 's' | 'm' | 'l'>({ inverseOf: toSize, values: { big: 'l' } })
    expect([toLetter('small'), toLetter('big')]).toEqual(['s', 'l'])
  })

  test('a local option joins the inverted path', () => {
    const toDto = defineMapper<{ cents: number }, { price: number }>({
      fields: { price: { from: 'cents', using: (cents) => cents / 100 } },
    })
    const toRow = defineMapper<{ price: number }, { cents: number }>({
      inverseOf: toDto,
      fields: { cents: { using: (price: number) => price * 100 } },
    })
    expect(toRow({ price: 2 })).toStrictEqual({ cents: 200 })
  })

  test('a mapper in using is turned round', () => {
    const toLineDto = defineMapper<Line, LineDto>({ fields: { code: 'sku_code' } })
    const toDto = defineMapper<{ lines: Line[] }, { items: LineDto[] }>({
      fields: { items: { from: 'lines', using: toLineDto } },
    })
    const back = defineMapper<{ items: LineDto[] }, { lines: Line[] }>({ inverseOf: toDto })
    expect(back({ items: [{ code: 'a', amount: '2' }] })).toStrictEqual({ lines: [{ sku_code: 'a', amount: 2 }] })
  })

  test('the mappers in variants are turned round', () => {
    type Pet = { kind: 'cat'; lives: number } | { kind: 'dog'; tricks: number }
    type PetDto = { type: 'feline'; left: number } | { type: 'canine'; known: number }
    const toCat = defineMapper<Extract<Pet, { kind: 'cat' }>, Extract<PetDto, { type: 'feline' }>>({
      fields: { type: { from: 'kind', values: { cat: 'feline' } }, left: 'lives' },
    })
    const toDog = defineMapper<Extract<Pet, { kind: 'dog' }>, Extract<PetDto, { type: 'canine' }>>({
      fields: { type: { from: 'kind', values: { dog: 'canine' } }, known: 'tricks' },
    })
    const toDto = defineMapper<Pet, PetDto>({ variants: [toCat, toDog] })
    const toPet = defineMapper<PetDto, Pet>({ inverseOf: toDto })
    expect(toPet(toDto({ kind: 'dog', tricks: 3 }))).toStrictEqual({ kind: 'dog', tricks: 3 })
  })

  test('an updater can be the inverse of a mapper', () => {
    const toLineDto = defineMapper<Line, LineDto>({ fields: { code: 'sku_code' } })
    const update = defineUpdater<Partial<LineDto>, Line>({ inverseOf: toLineDto })
    expect(update({ sku_code: 'a', amount: 1 }, { code: 'b' })).toStrictEqual({ sku_code: 'b', amount: 1 })
  })

  test('extends wins over the inverse, and the inverse over a prototype', () => {
    type A = { a: string; b: string; c: string }
    type B = { x: string; y: string; z: string }
    const prototype = defineMapper<A, B>({ fields: { x: 'c', y: 'c', z: 'c' } })
    const forward = defineMapper<B, A>({ fields: { a: 'x', b: 'y', c: { value: '' } } })
    const preset = { fields: { x: 'b' } } as const
    const map = defineMapper<A, B>({ prototypes: [prototype], inverseOf: forward, extends: [preset] })
    expect(map({ a: 'a', b: 'b', c: 'c' })).toStrictEqual({ x: 'b', y: 'b', z: 'c' })
  })
})
