import { defineMapper } from 'mapwright'
import { type Author, type AuthorDto, toAuthor, toAuthorGraph } from './author'

export interface Book {
  title: string
  author?: Author
}

export interface BookDto {
  heading: string
  author?: AuthorDto
}

const shout = (text: string): string => text.toUpperCase()

export const toBook = defineMapper<Book, BookDto>({
  fields: { heading: { from: 'title', using: shout } },
  uses: () => [toAuthor],
})

export const toBookGraph = defineMapper<Book, BookDto>({
  fields: { heading: { from: 'title', using: shout } },
  uses: () => [toAuthorGraph],
})
