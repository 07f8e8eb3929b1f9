import type { EntityManager } from 'typeorm'
import type { NewPost, PostDto, PostPatch } from '../api.js'
import { Post } from './entities.js'
import { patchPost, toPost, toPostDto } from './mappers.js'

const load = (manager: EntityManager, id: number): Promise<Post> =>
  manager.findOneOrFail(Post, { where: { id }, relations: { author: true, tags: true } })

export async function createPost(manager: EntityManager, body: NewPost): Promise<number> {
  const post = await manager.save(toPost(body))
  return post.id
}

export async function showPost(manager: EntityManager, id: number): Promise<PostDto> {
  return toPostDto(await load(manager, id))
}

export async function editPost(manager: EntityManager, id: number, body: PostPatch): Promise<void> {
  await manager.save(patchPost(await load(manager, id), body))
}
