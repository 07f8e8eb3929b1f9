import { defineMapper } from 'mapwright'

type User = { name: string; passwordHash: string }
type UserDto = { name: string }

interface Order {
  id: number
  placedAt: Date
  customer: User
  items: string[]
}

interface OrderDto {
  id: string
  placedAt: string
  buyer: UserDto
  itemCount: number
}

export const toOrderDto = defineMapper<Order, OrderDto>({
  fields: {
    buyer: 'customer',
    itemCount: 'items.length',
  },
})
