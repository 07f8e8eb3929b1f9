import { eq, sql } from 'drizzle-orm'
import type { NewPost, PostDto, PostPatch } from '../api.js'
import { type Database, postView, toChanges, toRow } from './mappers.js'
import { posts, postTags } from './schema.js'

export function createPost(db: Database, body: NewPost): Promise<number> {
  return db.transaction(async (tx) => {
    const [{ id }] = await tx.insert(posts).values(toRow(body)).returning({ id: posts.id })
    await setTags(tx, id, body.tagIds)
    return id
  })
}

export async function showPost(db: Database, id: number): Promise<PostDto> {
  const post = await db.query.posts.findFirst({ ...postView.query, where: eq(posts.id, id) })
  if (!post) throw new Error('No such post')
  return postView.map(post)
}

export function editPost(db: Database, id: number, body: PostPatch): Promise<void> {
  return db.transaction(async (tx) => {
    await tx
      .update(posts)
      .set({ ...toChanges(body), updatedAt: sql`now()` })
      .where(eq(posts.id, id))
    if (body.tagIds) await setTags(tx, id, body.tagIds)
  })
}

async function setTags(db: Database, postId: number, tagIds: number[]): Promise<void> {
  await db.delete(postTags).where(eq(postTags.postId, postId))
  if (tagIds.length > 0) await db.insert(postTags).values(tagIds.map((tagId) => ({ postId, tagId })))
}
