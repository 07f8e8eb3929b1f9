import { defineMapper, defineUpdater } from 'mapwright'
import type { Author, Book } from './entities.js'

export interface BookDto {
  id: number
  title: string
  publishedAt: string
  authorName: string
}

export interface AuthorDto {
  id: number
  name: string
  bio: string | null
  books: BookDto[]
}

export interface AuthorPatch {
  name?: string
  bio?: string | null
  /** A book with no id is new. */
  books?: { id?: number; title?: string; publishedAt?: string }[]
}

const toBookDto = defineMapper<Book, BookDto>({ fields: { authorName: 'author.name' } })

export const toAuthorDto = defineMapper<Author, AuthorDto>({ uses: [toBookDto] })

export const patchAuthor = defineUpdater<AuthorPatch, Author>({
  fields: {
    books: { mergeBy: 'id' },
    // The database gives a new book its id, and saving the author sets the back reference.
    'books.id': { ignore: true },
    'books.author': { ignore: true },
  },
})
