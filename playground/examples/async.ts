import { defineAsyncMapper } from 'mapwright'

interface Post {
  title: string
  authorId: number
}

interface PostView {
  title: string
  author: string
}

interface Users {
  nameOf(id: number): Promise<string>
}

export const toView = defineAsyncMapper<Post, PostView, Users>({
  fields: {
    author: (post, users) => users.nameOf(post.authorId),
  },
})
