'use client'
import { defineMapper } from 'mapwright'

interface Page<Item> {
  rows: Item[]
  first: Item
}

export const directive = 'kept'
export const hoisted = defineMapper<Page<{ id: number }>, Page<{ id: string }>>()({ rows: [], first: { id: 1 } })

export default defineMapper<Page<{ id: number }>, Page<{ id: string }>>()
