// Every call here passes the type checker with no cast, but for those that are marked as mistakes.
import { eq } from 'drizzle-orm'
import { defineProjection } from 'mapwright'
import type { Database, Models } from './database.js'
import { line, order, user } from './schema.js'

type OrderDto = { id: number; buyer: string; lines: { quantity: number }[]; count: number }

export const orderView = defineProjection<Models['order'], OrderDto>({
  fields: { buyer: 'user.first', count: 'orderTags.length' },
})
const userView = defineProjection<Models['user'], { name: string; boss?: string }, { mark: string }>({
  fields: { name: (row, { mark }) => mark + row.first, boss: { from: 'boss', using: (boss) => boss.last } },
})
const tagView = defineProjection<Models['tag'], { id: number }>()

export async function accepted(db: Database) {
  const { query, map } = orderView
  const where = eq(order.id, 1)
  const orders: OrderDto[] = [
    ...(await db.query.order.findMany({ ...query, where, orderBy: order.id, limit: 1 })).map(map),
    map((await db.query.order.findMany(query))[0]),
    map((await db.query.order.findFirst({ ...query, where: ({ id }) => eq(id, 1) }))!),
    map((await db.transaction((tx) => tx.query.order.findFirst({ ...query, where })))!),
    map((await db.query.line.findFirst({ where: eq(line.id, 1), with: { order: query } }))!.order),
    ...(await db.query.user.findFirst({ where: eq(user.id, 2), with: { orders: { ...query, where } } }))!.orders.map(
      map,
    ),
  ]
  const row = await db.query.user.findFirst({ ...userView.query, where: eq(user.id, 2) })
  return { orders, user: row && userView.map(row, { mark: '*' }) }
}

export async function refused(db: Database) {
  const [row] = await db.query.order.findMany({ ...orderView.query })
  // @ts-expect-error A row is opaque.
  String(row.id)
  // @ts-expect-error The query is left out.
  orderView.map((await db.query.order.findMany())[0])
  // @ts-expect-error Its relations are replaced.
  orderView.map((await db.query.order.findMany({ ...orderView.query, with: { user: true } }))[0])
  // @ts-expect-error Its columns are replaced.
  orderView.map((await db.query.order.findMany({ ...orderView.query, columns: { note: true } }))[0])
  // @ts-expect-error It is for another model.
  await db.query.user.findMany({ ...orderView.query })
  // @ts-expect-error So is this one, though a product has every column of a tag.
  await db.query.product.findMany({ ...tagView.query })
  // @ts-expect-error The row is another projection's.
  userView.map(row, { mark: '*' })
  // @ts-expect-error The context is left out.
  userView.map((await db.query.user.findMany(userView.query))[0])
}
