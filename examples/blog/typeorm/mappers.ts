import { defineMapper, defineUpdater } from 'mapwright'
import type { NewPost, PostDto, PostPatch } from '../api.js'
import type { Post } from './entities.js'

export const toPostDto = defineMapper<Post, PostDto>({ nullChecks: 'optional' })

export const toPost = defineMapper<NewPost, Post>({
  ignore: ['id', 'createdAt', 'updatedAt'],
  fields: {
    summary: { onNull: 'keep' },
    author: { from: 'authorId', reference: 'id' },
    tags: { from: 'tagIds', reference: 'id' },
  },
})

export const patchPost = defineUpdater<PostPatch, Post>({ extends: [toPost] })
