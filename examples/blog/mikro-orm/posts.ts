import type { EntityManager } from '@mikro-orm/core'
import type { NewPost, PostDto, PostPatch } from '../api.js'
import { Post } from './entities.js'
import { patchPost, toPost, toPostDto } from './mappers.js'

const load = (em: EntityManager, id: number) => em.findOneOrFail(Post, id, { populate: ['author', 'tags'] })

export async function createPost(em: EntityManager, body: NewPost): Promise<number> {
  const post = toPost(body)
  await em.persist(post).flush()
  return post.id
}

export async function showPost(em: EntityManager, id: number): Promise<PostDto> {
  return toPostDto(await load(em, id))
}

export async function editPost(em: EntityManager, id: number, body: PostPatch): Promise<void> {
  patchPost(await load(em, id), body)
  await em.flush()
}
