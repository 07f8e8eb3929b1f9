import { relations } from 'drizzle-orm'
import { drizzle } from 'drizzle-orm/sqlite-proxy'
import { integer, sqliteTable, text } from 'drizzle-orm/sqlite-core'
import { defineMapper, defineProjection } from 'mapwright'
import { expect, test } from 'vitest'

const users = sqliteTable('users', {
  id: integer().primaryKey(),
  first: text().notNull(),
  last: text().notNull(),
  hash: text().notNull(),
  bossId: integer(),
})
const orders = sqliteTable('orders', {
  id: integer().primaryKey(),
  note: text(),
  data: text({ mode: 'json' }).$type<{ gift: boolean; size: number }>().notNull(),
  userId: integer().notNull(),
})
const schema = {
  users,
  orders,
  usersRelations: relations(users, ({ one, many }) => ({
    boss: one(users, { fields: [users.bossId], references: [users.id] }),
    orders: many(orders),
  })),
  ordersRelations: relations(orders, ({ one }) => ({
    user: one(users, { fields: [orders.userId], references: [users.id] }),
  })),
}
const db = drizzle(async () => ({ rows: [] }), { schema })
type Orders = typeof db.query.orders
type Users = typeof db.query.users

test('the query names the columns and relations that the mapping reads', async () => {
  type Dto = { id: string; isGift: boolean; buyer: string; boss: { last: string } | null }
  const view = defineProjection<Orders, Dto>({
    fields: { isGift: 'data.gift', buyer: 'user.first', boss: 'user.boss' },
  })
  expect(view.query).toStrictEqual({
    columns: { id: true, data: true },
    with: { user: { columns: { first: true }, with: { boss: { columns: { last: true } } } } },
  })
  const row = { id: 1, data: { gift: true }, user: { first: 'Ada', boss: null } }
  expect(view.map(row as never)).toStrictEqual({ id: '1', isGift: true, buyer: 'Ada', boss: null })
  expect((await db.query.orders.findMany({ ...view.query, limit: 1 })).map(view.map)).toStrictEqual([])
})

test("a function reads its parameter's written type, or the chains in its body", () => {
  const fullName = ({ first, last }: { first: string; last: string }): string => `${first} ${last}`
  const view = defineProjection<Users, { name: string; hasBoss: boolean; count: number; note?: string }>({
    fields: {
      name: fullName,
      hasBoss: ({ boss }) => boss !== null,
      count: (user) => user.orders.length,
      note: { from: 'orders', using: (all) => all[0]?.note ?? undefined },
    },
  })
  expect(view.query).toStrictEqual({
    columns: { first: true, last: true },
    with: { boss: { columns: { id: true } }, orders: { columns: { note: true } } },
  })
})

test('a used mapper adds what it reads, and not all that its type declares', () => {
  const toName = defineMapper<typeof users.$inferSelect, { name: string }>({ fields: { name: 'last' } })
  const view = defineProjection<Orders, { user: { name: string } }>({ uses: [toName] })
  expect(view.query).toStrictEqual({ columns: {}, with: { user: { columns: { last: true } } } })
})
