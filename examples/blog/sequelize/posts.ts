import type { Sequelize } from 'sequelize'
import type { NewPost, PostDto, PostPatch } from '../api.js'
import { patchPost, toAttributes, toPostDto } from './mappers.js'
import { Post } from './models.js'

export function createPost(sequelize: Sequelize, body: NewPost): Promise<number> {
  return sequelize.transaction(async (transaction) => {
    const post = await Post.create(toAttributes(body), { transaction })
    await post.setTags(body.tagIds, { transaction })
    return post.id
  })
}

export async function showPost(id: number): Promise<PostDto> {
  return toPostDto(await Post.findByPk(id, { include: ['author', 'tags'], rejectOnEmpty: true }))
}

export function editPost(sequelize: Sequelize, id: number, body: PostPatch): Promise<void> {
  return sequelize.transaction(async (transaction) => {
    const post = await Post.findByPk(id, { rejectOnEmpty: true, transaction })
    await patchPost(post, body).save({ transaction })
    if (body.tagIds) await post.setTags(body.tagIds, { transaction })
  })
}
