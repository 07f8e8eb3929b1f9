import { type Ref, ref, rel } from '@mikro-orm/core'
import { defineMapper, defineUpdater } from 'mapwright'
import type { NewPost, PostDto, PostPatch } from '../api.js'
import { Author, type Post, Tag } from './entities.js'

export const toPostDto = defineMapper<Post, PostDto>()

export const toPost = defineMapper<NewPost, Post>({
  ignore: ['id', 'createdAt', 'updatedAt'],
  fields: {
    summary: { onNull: 'keep' },
    author: { from: 'authorId', using: (id): Ref<Author> => ref(Author, id) },
    tags: { from: 'tagIds', using: (id: number): Tag => rel(Tag, id) },
  },
})

export const patchPost = defineUpdater<PostPatch, Post>({ extends: [toPost] })
