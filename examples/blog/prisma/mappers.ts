import { defineMapper, defineProjection } from 'mapwright'
import type { NewPost, PostDto, PostPatch } from '../api.js'
import type { Prisma, PrismaClient } from './generated/client.js'

export const postView = defineProjection<PrismaClient['post'], PostDto>()

export const toCreateInput = defineMapper<NewPost, Prisma.PostCreateInput>({
  partial: true,
  fields: {
    'author.connect': { from: 'authorId', reference: 'id' },
    'tags.connect': { from: 'tagIds', reference: 'id' },
  },
})

export const toUpdateInput = defineMapper<PostPatch, Prisma.PostUpdateInput>({
  partial: true,
  fields: {
    'author.connect': { from: 'authorId', reference: 'id' },
    'tags.set': { from: 'tagIds', reference: 'id' },
  },
})
