import { defineMapper } from 'mapwright'
import { expect, test } from 'vitest'

test('a constructor that takes one object is filled by field name', () => {
  class Point {
    readonly x: number
    readonly y: number
    constructor({ x, y = -1 }: { x: number; y?: number }) {
      this.x = x
      this.y = y
    }
  }
  const toPoint = defineMapper<{ x: string; y: string | null; z: number }, Point>()
  expect(toPoint({ x: '1', y: '2', z: 3 })).toStrictEqual(new Point({ x: 1, y: 2 }))
  expect(toPoint({ x: '1', y: null, z: 3 })).toStrictEqual(new Point({ x: 1 }))
})

test('an optional field of the object may be absent, though the class always has it', () => {
  class Member {
    role: string
    constructor(options: { role?: string }) {
      this.role = options.role ?? 'guest'
    }
  }
  expect(defineMapper<{ role?: string }, Member>()({}).role).toBe('guest')
})

test('Partial<T> gets the fields, and neither getters nor methods', () => {
  class User {
    readonly id!: number
    name!: string
    role = 'guest'
    constructor(init?: Partial<User>) {
      Object.assign(this, init)
    }
    get label() {
      return `${this.id} ${this.name}`
    }
    rename(name: string) {
      this.name = name
    }
  }
  const toUser = defineMapper<{ id: string; name: string; role?: string; label: string; hash: string }, User>()
  expect(toUser({ id: '1', name: 'Ada', label: 'stale', hash: 'x' })).toStrictEqual(new User({ id: 1, name: 'Ada' }))
})

test('DeepPartial<T> gets real instances of nested classes', () => {
  type DeepPartial<T> = { [Key in keyof T]?: DeepPartial<T[Key]> }
  class Address {
    city!: string
  }
  class Customer {
    address!: Address
    constructor(input: DeepPartial<Customer>) {
      Object.assign(this, input)
    }
  }
  const customer = defineMapper<{ address: { city: string } }, Customer>()({ address: { city: 'Oslo' } })
  expect(customer.address).toStrictEqual(Object.assign(new Address(), { city: 'Oslo' }))
})

abstract class Aggregate<Props> {
  constructor(
    public props: Props,
    readonly id: string = 'new',
  ) {}
}

class Order extends Aggregate<{ total: number; note?: string }> {
  get total() {
    return this.props.total
  }
}

test('props are filled by field name, and the parameters beside them by their own', () => {
  const toOrder = defineMapper<{ id: number; total: string; note?: string }, Order>()
  expect(toOrder({ id: 5, total: '10' })).toStrictEqual(new Order({ total: 10 }, '5'))
})

test('props may follow an id', () => {
  class Invoice {
    constructor(
      readonly id: string,
      private readonly props: { amount: number },
    ) {}
    getAmount() {
      return this.props.amount
    }
  }
  const toInvoice = defineMapper<{ id: string; amount: string }, Invoice>()
  expect(toInvoice({ id: 'a', amount: '3' })).toStrictEqual(new Invoice('a', { amount: 3 }))
})

test('a sole object that the source has by that name is one field', () => {
  class Shipment {
    constructor(readonly address: { city: string }) {}
  }
  const toShipment = defineMapper<{ city: string; address: { city: string } }, Shipment>()
  expect(toShipment({ city: 'outer', address: { city: 'inner' } }).address).toEqual({ city: 'inner' })
})

test('an object may hold a field of its own name', () => {
  class Message {
    readonly id: number
    readonly data: string
    constructor(data: { id: number; data: string }) {
      this.id = data.id
      this.data = data.data
    }
  }
  expect(defineMapper<{ id: number; data: string }, Message>()({ id: 1, data: 'a' })).toEqual({ id: 1, data: 'a' })
})

test('the object may be a class that holds only data', () => {
  class CreateCat {
    name!: string
  }
  class Cat {
    readonly name: string
    constructor(dto: CreateCat) {
      this.name = dto.name
    }
  }
  expect(defineMapper<{ name: string }, Cat>()({ name: 'Tom' })).toStrictEqual(new Cat({ name: 'Tom' }))
})
