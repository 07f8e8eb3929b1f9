import { defineMapper } from 'mapwright'
import { type Book, type BookDto, toBook, toBookGraph } from './book'

export interface Author {
  name: string
  books: Book[]
}

export interface AuthorDto {
  label: string
  books: BookDto[]
}

const TITLE = 'by '

export const toAuthor = defineMapper<Author, AuthorDto>({
  fields: { label: (author) => TITLE + author.name },
  uses: () => [toBook],
})

export const toAuthorGraph = defineMapper<Author, AuthorDto>({
  fields: { label: (author) => TITLE + author.name },
  uses: () => [toBookGraph],
  cycles: 'preserve',
})
