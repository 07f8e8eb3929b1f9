import { defineMapper, defineUpdater } from 'mapwright'
import type { NewPost, PostDto, PostPatch } from '../api.js'
import type { AuthorDocument, PostDocument, PostFields, TagDocument } from './models.js'

export type Relations = { author: AuthorDocument; tags: TagDocument[] }

export const toPostDto = defineMapper<Omit<PostDocument, keyof Relations> & Relations, PostDto<string>>()

export const toFields = defineMapper<NewPost<string>, PostFields>({
  ignore: ['createdAt', 'updatedAt'],
  fields: { author: 'authorId', tags: 'tagIds' },
})

export const patchPost = defineUpdater<PostPatch<string>, PostDocument>({
  fields: { author: 'authorId', tags: 'tagIds' },
})
