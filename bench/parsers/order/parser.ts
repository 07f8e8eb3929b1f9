import { defineParser } from 'mapwright'

interface OrderJson {
  order_id: string
  status: 'open' | 'paid' | 'shipped'
  placed_at: string
  due_at: string
  note?: string
  customer: { id: number; name: string; email: string | null }
  lines: { sku: string; quantity: number; unit_price: number; is_gift: boolean }[]
}

interface Order {
  orderId: string
  status: 'open' | 'paid' | 'shipped'
  placedAt: Date
  dueAt: Date
  note?: string
  customer: { id: number; name: string; email: string | null }
  lines: { sku: string; quantity: number; unitPrice: number; isGift: boolean }[]
}

export const parser = defineParser<OrderJson, Order>({ naming: 'loose' })
