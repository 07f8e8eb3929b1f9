import { defineMapper, type Mapper } from 'mapwright'
import { expect, test } from 'vitest'

interface Order {
  total: { cents: number }
}
interface OrderDto {
  total: string
  shop: string
}

class Prices {
  constructor(private readonly symbol: string) {}
  format(money: { cents: number }): string {
    return this.symbol + money.cents
  }
}

class OrderService {
  readonly toDto: Mapper<Order, OrderDto>
  readonly toList = defineMapper<Order[], OrderDto[]>({ uses: () => [this.toDto] })

  constructor(
    prices: Prices,
    private readonly shop: string,
  ) {
    this.toDto = defineMapper<Order, OrderDto>({ uses: [prices], fields: { shop: () => this.shop } })
  }
}

test('a mapper closes over its services and this, and two instances share nothing', () => {
  const [dollars, euros] = [new OrderService(new Prices('$'), 'north'), new OrderService(new Prices('€'), 'south')]
  const order = { total: { cents: 5 } }
  expect(dollars.toDto(order)).toStrictEqual({ total: '$5', shop: 'north' })
  expect(euros.toDto(order)).toStrictEqual({ total: '€5', shop: 'south' })
  expect(dollars.toList([order])).toStrictEqual([{ total: '$5', shop: 'north' }])
})

test('mappers of two instances stay apart when one mapper uses both', () => {
  const [dollars, euros] = [new OrderService(new Prices('$'), 'north'), new OrderService(new Prices('€'), 'south')]
  const map = defineMapper<{ a: Order; b: Order }, { a: OrderDto; b: OrderDto }>({
    cycles: 'preserve',
    fields: { a: { using: dollars.toDto }, b: { using: euros.toDto } },
  })
  const { a, b } = map({ a: { total: { cents: 1 } }, b: { total: { cents: 2 } } })
  expect([a.total, b.total]).toEqual(['$1', '€2'])
})

test("a config's expressions are evaluated once, in order, where they are written", () => {
  const order: string[] = []
  const noted = <T>(name: string, value: T): T => (order.push(name), value)
  const map = defineMapper<{ a?: number }, { a: number; b: string; c: number }>({
    fields: {
      c: noted('first', () => 3),
      b: { value: noted('second', String(2)) },
      a: { default: noted('third', Number('1')) },
    },
    uses: [noted('unused', (flag: boolean): Date => new Date(+flag))],
  })
  expect(order).toEqual(['first', 'second', 'third', 'unused'])
  expect([map({}), map({}), order.length]).toEqual([{ a: 1, b: '2', c: 3 }, { a: 1, b: '2', c: 3 }, 4])
})
