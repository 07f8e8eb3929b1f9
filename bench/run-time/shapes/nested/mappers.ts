import { defineMapper } from 'mapwright'

interface AddressDto {
  street: string
  city: string
  zip: string
}
interface LineDto {
  sku: string
  quantity: number
  price: number
}
interface OrderDto {
  id: number
  customer: string
  paid: boolean
  address: AddressDto
  lines: LineDto[]
}
interface Address extends AddressDto {
  id: number
}
interface Line extends LineDto {
  cost: number
}
interface Order {
  id: number
  customer: string
  paid: boolean
  address: Address
  lines: Line[]
}

export const compiled = defineMapper<Order, OrderDto>()

export const byHand = (order: Order): OrderDto => ({
  id: order.id,
  customer: order.customer,
  paid: order.paid,
  address: { street: order.address.street, city: order.address.city, zip: order.address.zip },
  lines: order.lines.map((line) => ({ sku: line.sku, quantity: line.quantity, price: line.price })),
})

export const byHandTuned = (order: Order): OrderDto => {
  const { address, lines } = order
  const lineDtos = Array<LineDto>(lines.length)
  for (let index = 0; index < lines.length; index++) {
    const line = lines[index]
    lineDtos[index] = { sku: line.sku, quantity: line.quantity, price: line.price }
  }
  return {
    id: order.id,
    customer: order.customer,
    paid: order.paid,
    address: { street: address.street, city: address.city, zip: address.zip },
    lines: lineDtos,
  }
}
