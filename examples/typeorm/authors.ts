import 'reflect-metadata'
import { DataSource } from 'typeorm'
import { Author, Book } from './entities.js'
import { type AuthorDto, type AuthorPatch, patchAuthor, toAuthorDto } from './mappers.js'

export const database = new DataSource({ type: 'sqljs', entities: [Author, Book], synchronize: true })

const authors = database.getRepository(Author)

function load(id: number): Promise<Author> {
  return authors.findOneOrFail({
    where: { id },
    relations: { books: { author: true } },
    order: { books: { id: 'ASC' } },
  })
}

/** GET /authors/:id */
export async function showAuthor(id: number): Promise<AuthorDto> {
  return toAuthorDto(await load(id))
}

/** PATCH /authors/:id */
export async function editAuthor(id: number, body: AuthorPatch): Promise<AuthorDto> {
  await authors.save(patchAuthor(await load(id), body))
  return showAuthor(id)
}
