import { relations } from 'drizzle-orm'
import { integer, jsonb, numeric, pgEnum, pgTable, text } from 'drizzle-orm/pg-core'

const role = pgEnum('Role', ['admin', 'member'])

export const user = pgTable('User', {
  id: integer().primaryKey(),
  first: text().notNull(),
  last: text().notNull(),
  hash: text().notNull(),
  role: role().notNull(),
  bossId: integer(),
})
export const profile = pgTable('Profile', { bio: text().notNull(), userId: integer().primaryKey() })
export const order = pgTable('Order', {
  id: integer().primaryKey(),
  note: text(),
  total: numeric().notNull(),
  data: jsonb().notNull(),
  userId: integer().notNull(),
})
export const line = pgTable('Line', {
  id: integer().primaryKey(),
  quantity: integer().notNull(),
  length: integer().notNull(),
  orderId: integer().notNull(),
  productId: integer().notNull(),
})
export const product = pgTable('Product', { id: integer().primaryKey(), sku: text().notNull(), name: text().notNull() })
export const tag = pgTable('Tag', { id: integer().primaryKey(), name: text().notNull() })
export const orderTag = pgTable('OrderTag', { orderId: integer().notNull(), tagId: integer().notNull() })
export const setting = pgTable('Setting', { value: text().notNull(), code: integer().primaryKey() })

export const userRelations = relations(user, ({ one, many }) => ({
  boss: one(user, { fields: [user.bossId], references: [user.id], relationName: 'reports' }),
  reports: many(user, { relationName: 'reports' }),
  profile: one(profile),
  orders: many(order),
}))
export const profileRelations = relations(profile, ({ one }) => ({
  user: one(user, { fields: [profile.userId], references: [user.id] }),
}))
export const orderRelations = relations(order, ({ one, many }) => ({
  user: one(user, { fields: [order.userId], references: [user.id] }),
  lines: many(line),
  orderTags: many(orderTag),
}))
export const lineRelations = relations(line, ({ one }) => ({
  order: one(order, { fields: [line.orderId], references: [order.id] }),
  product: one(product, { fields: [line.productId], references: [product.id] }),
}))
export const productRelations = relations(product, ({ many }) => ({ lines: many(line) }))
export const tagRelations = relations(tag, ({ many }) => ({ orderTags: many(orderTag) }))
export const orderTagRelations = relations(orderTag, ({ one }) => ({
  order: one(order, { fields: [orderTag.orderId], references: [order.id] }),
  tag: one(tag, { fields: [orderTag.tagId], references: [tag.id] }),
}))
