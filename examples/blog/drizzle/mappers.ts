import { defineMapper } from 'mapwright'
import type { NewPost, PostDto, PostPatch } from '../api.js'
import type { authors, posts, tags } from './schema.js'

type LoadedPost = typeof posts.$inferSelect & {
  author: typeof authors.$inferSelect
  postTags: { tag: typeof tags.$inferSelect }[]
}

export const toPostDto = defineMapper<LoadedPost, PostDto>({ fields: { tags: 'postTags.tag' } })

export const toRow = defineMapper<NewPost, typeof posts.$inferInsert>({ partial: true, ignoreSource: ['tagIds'] })

export const toChanges = defineMapper<PostPatch, Partial<typeof posts.$inferInsert>>({
  partial: true,
  ignoreSource: ['tagIds'],
})
