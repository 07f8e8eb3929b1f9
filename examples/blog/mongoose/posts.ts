import type { NewPost, PostDto, PostPatch } from '../api.js'
import { patchPost, type Relations, toFields, toPostDto } from './mappers.js'
import { Post } from './models.js'

export async function createPost(body: NewPost<string>): Promise<string> {
  const post = await Post.create(toFields(body))
  return post.id
}

export async function showPost(id: string): Promise<PostDto<string>> {
  return toPostDto(await Post.findById(id).populate<Relations>(['author', 'tags']).orFail())
}

export async function editPost(id: string, body: PostPatch<string>): Promise<void> {
  await patchPost(await Post.findById(id).orFail(), body).save()
}
