import { defineMapper, defineUpdater } from 'mapwright'
import type { CreationAttributes } from 'sequelize'
import type { NewPost, PostDto, PostPatch } from '../api.js'
import type { Post } from './models.js'

export const toPostDto = defineMapper<Post, PostDto>({
  fields: { author: { onNull: 'throw' }, tags: { onNull: 'throw' } },
})

export const toAttributes = defineMapper<NewPost, CreationAttributes<Post>>({ partial: true, ignoreSource: ['tagIds'] })

export const patchPost = defineUpdater<PostPatch, Post>({ ignoreSource: ['tagIds'] })
