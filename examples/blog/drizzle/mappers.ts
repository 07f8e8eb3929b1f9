import type { PgDatabase, PgQueryResultHKT } from 'drizzle-orm/pg-core'
import { defineMapper, defineProjection } from 'mapwright'
import type { NewPost, PostDto, PostPatch } from '../api.js'
import type * as schema from './schema.js'

export type Database = PgDatabase<PgQueryResultHKT, typeof schema>
type NewRow = typeof schema.posts.$inferInsert

export const postView = defineProjection<Database['query']['posts'], PostDto>({ fields: { tags: 'postTags.tag' } })

export const toRow = defineMapper<NewPost, NewRow>({ partial: true, ignoreSource: ['tagIds'] })

export const toChanges = defineMapper<PostPatch, Partial<NewRow>>({ partial: true, ignoreSource: ['tagIds'] })
