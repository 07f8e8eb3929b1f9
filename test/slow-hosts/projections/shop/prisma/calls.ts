// Every call here passes the type checker with no cast, but for those that are marked as mistakes.
import { defineProjection } from 'mapwright'
import type { PrismaClient } from './generated/client.js'

type OrderDto = { id: number; buyer: string; lines: { quantity: number }[]; count: number }

export const orderView = defineProjection<PrismaClient['order'], OrderDto>({
  fields: { buyer: 'user.first', count: 'orderTags.length' },
})
const userView = defineProjection<PrismaClient['user'], { name: string; boss?: string }, { mark: string }>({
  fields: { name: (user, { mark }) => mark + user.first, boss: { from: 'boss', using: (boss) => boss.last } },
})
const tagView = defineProjection<PrismaClient['tag'], { id: number }>()

const extend = (prisma: PrismaClient) =>
  prisma.$extends({
    result: {
      user: { fullName: { needs: { first: true, last: true }, compute: (user) => `${user.first} ${user.last}` } },
    },
  })
type Extended = ReturnType<typeof extend>
export const extendedView = defineProjection<
  Extended['user'],
  { fullName: string; count: number; boss: { fullName: string } | null }
>({
  fields: { count: 'orders.length' },
})

export async function accepted(prisma: PrismaClient) {
  const { query, map } = orderView
  const where = { id: 1 }
  const orders: OrderDto[] = [
    ...(await prisma.order.findMany({ ...query, where, orderBy: { id: 'asc' }, take: 1 })).map(map),
    map((await prisma.order.findMany(query))[0]),
    map((await prisma.order.findFirst({ ...query, where }))!),
    map((await prisma.order.findUnique({ ...query, where }))!),
    map(await prisma.order.findUniqueOrThrow({ where, select: query.select })),
    map(await prisma.order.update({ ...query, where, data: { note: 'Ring twice' } })),
    map((await prisma.$transaction([prisma.order.findFirstOrThrow({ ...query, where })]))[0]),
    map(await prisma.$transaction((tx) => tx.order.findFirstOrThrow({ ...query, where }))),
    map((await prisma.line.findFirstOrThrow({ where, select: { id: true, order: query } })).order),
    ...(await prisma.user.findFirstOrThrow({ where: { id: 2 }, include: { orders: { ...query, where } } })).orders.map(
      map,
    ),
  ]
  const user = userView.map(await prisma.user.findFirstOrThrow({ ...userView.query, where: { id: 2 } }), { mark: '*' })
  const extended = extendedView.map(
    await extend(prisma).user.findFirstOrThrow({ ...extendedView.query, where: { id: 2 } }),
  )
  return { orders, user, extended }
}

export async function refused(prisma: PrismaClient) {
  const [row] = await prisma.order.findMany({ ...orderView.query })
  // @ts-expect-error A row is opaque.
  String(row.id)
  // @ts-expect-error The query is left out.
  orderView.map(await prisma.order.findFirstOrThrow())
  // @ts-expect-error Its selection is replaced.
  orderView.map(await prisma.order.findFirstOrThrow({ ...orderView.query, select: { id: true } }))
  // @ts-expect-error It is for another model.
  await prisma.user.findMany({ ...orderView.query })
  // @ts-expect-error So is this one, though a product has every column of a tag.
  await prisma.product.findMany({ ...tagView.query })
  // @ts-expect-error The row is another projection's.
  userView.map(row, { mark: '*' })
  // @ts-expect-error The context is left out.
  userView.map(await prisma.user.findFirstOrThrow(userView.query))
}
