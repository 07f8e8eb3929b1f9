import { relations } from 'drizzle-orm'
import { integer, jsonb, pgTable, primaryKey, serial, text, timestamp } from 'drizzle-orm/pg-core'

export const authors = pgTable('author', {
  id: serial().primaryKey(),
  name: text().notNull(),
  passwordHash: text().notNull(),
})

export const tags = pgTable('tag', {
  id: serial().primaryKey(),
  name: text().notNull(),
})

export const posts = pgTable('post', {
  id: serial().primaryKey(),
  title: text().notNull(),
  summary: text(),
  settings: jsonb().notNull(),
  createdAt: timestamp({ withTimezone: true }).notNull().defaultNow(),
  updatedAt: timestamp({ withTimezone: true }).notNull().defaultNow(),
  authorId: integer()
    .notNull()
    .references(() => authors.id),
})

export const postTags = pgTable(
  'post_tags',
  {
    postId: integer()
      .notNull()
      .references(() => posts.id),
    tagId: integer()
      .notNull()
      .references(() => tags.id),
  },
  (table) => [primaryKey({ columns: [table.postId, table.tagId] })],
)

export const postRelations = relations(posts, ({ one, many }) => ({
  author: one(authors, { fields: [posts.authorId], references: [authors.id] }),
  postTags: many(postTags),
}))

export const postTagRelations = relations(postTags, ({ one }) => ({
  post: one(posts, { fields: [postTags.postId], references: [posts.id] }),
  tag: one(tags, { fields: [postTags.tagId], references: [tags.id] }),
}))
