import type { NewPost, PostDto, PostPatch } from '../api.js'
import type { PrismaClient } from './generated/client.js'
import { postView, toCreateInput, toUpdateInput } from './mappers.js'

export async function createPost(prisma: PrismaClient, body: NewPost): Promise<number> {
  const post = await prisma.post.create({ data: toCreateInput(body) })
  return post.id
}

export async function showPost(prisma: PrismaClient, id: number): Promise<PostDto> {
  return postView.map(await prisma.post.findUniqueOrThrow({ ...postView.query, where: { id } }))
}

export async function editPost(prisma: PrismaClient, id: number, body: PostPatch): Promise<void> {
  await prisma.post.update({ where: { id }, data: toUpdateInput(body) })
}
