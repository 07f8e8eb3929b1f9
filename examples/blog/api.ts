// What the blog's HTTP API takes and gives. Every data layer beside this file serves the same types.

export interface Settings {
  layout: 'wide' | 'narrow'
  comments: boolean
}

export interface NewPost<Id = number> {
  title: string
  summary?: string | null
  settings: Settings
  authorId: Id
  tagIds: Id[]
}

/** A missing field stays as it is, and `null` clears it. */
export type PostPatch<Id = number> = Partial<NewPost<Id>>

export interface PostDto<Id = number> {
  id: Id
  title: string
  summary: string | null
  settings: Settings
  createdAt: string
  updatedAt: string
  author: { id: Id; name: string }
  tags: { id: Id; name: string }[]
}
