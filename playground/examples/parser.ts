import { defineParser } from 'mapwright'

interface OrderJson {
  placed_at: string
  status: 'open' | 'paid'
  lines: { sku: string; quantity: number }[]
}

interface Order {
  placedAt: Date
  status: 'open' | 'paid'
  lines: { sku: string; quantity: number }[]
}

const isPositive = (count: number) => count > 0 || 'must be positive'

export const readOrder = defineParser<OrderJson, Order>({
  naming: 'loose',
  fields: {
    'lines.quantity': { check: isPositive },
  },
})
