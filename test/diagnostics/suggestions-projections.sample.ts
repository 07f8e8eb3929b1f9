import { integer, sqliteTable } from 'drizzle-orm/sqlite-core'
import type { SqliteRemoteDatabase } from 'drizzle-orm/sqlite-proxy'
import { defineProjection } from 'mapwright'

const orders = sqliteTable('orders', { id: integer().primaryKey() })
type Orders = SqliteRemoteDatabase<{ orders: typeof orders }>['query']['orders']

export const view = defineProjection<Orders, { text?: string }>({
  // error unknown-reads: Or leave it out:  fields: { text: { ignore: true } }
  fields: { text: (order) => JSON.stringify(order) },
})
