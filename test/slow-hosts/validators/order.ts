import { defineParser } from 'mapwright'

export interface OrderJson {
  order_id: string
  due: string
  lines: { count: string }[]
}

export interface Order {
  orderId: number
  due: Date
  lines: { count: number }[]
}

export const readOrder = defineParser<OrderJson, Order>({
  naming: 'loose',
  fields: { 'lines.count': { check: (count: number) => count > 0 || 'must be positive' } },
})

export const GOOD: OrderJson = { order_id: '7', due: '2024-01-05', lines: [{ count: '1' }] }
export const BAD: OrderJson = { order_id: 'x', due: '2024-01-05', lines: [{ count: '0' }] }

export const summaryOf = ({ orderId, due }: Order) => ({
  id: orderId,
  due: due.toISOString(),
  isDate: due instanceof Date,
})
export const outcomeOf = async (response: Response) => ({ status: response.status, body: await response.json() })
