import { defineMapper } from 'mapwright'
import { describe, expect, test } from 'vitest'
import { mappingErrorOf } from '../../support/mapping-error'
import { type Author, toAuthor, toAuthorGraph } from './author'
import { type Book, toBook } from './book'

function circularAuthor(): Author {
  const author: Author = { name: 'Ada', books: [] }
  author.books.push({ title: 'notes', author })
  return author
}

describe('mappers that refer to each other across circular imports', () => {
  test("each runs its own module's functions", () => {
    expect(toBook({ title: 'notes', author: { name: 'Ada', books: [{ title: 'more' }] } })).toStrictEqual({
      heading: 'NOTES',
      author: { label: 'by Ada', books: [{ heading: 'MORE' }] },
    })
  })

  test('depth is counted across them', () => {
    expect(mappingErrorOf(() => toAuthor(circularAuthor())).message).toContain('cycles')
    const nest = (levels: number): Book => ({
      title: '',
      ...(levels > 1 && { author: { name: '', books: [nest(levels - 2)] } }),
    })
    expect(toBook(nest(999)).heading).toBe('')
    mappingErrorOf(() => toBook(nest(1001)))
  })

  test('preserved cycles cross them, with fresh state for each call', () => {
    const author = circularAuthor()
    const [first, second] = [author, author].map(toAuthorGraph)
    expect(first!.books[0]!.author).toBe(first)
    expect(second).not.toBe(first)
  })
})

test('a list in a function is read once, on first use', () => {
  let reads = 0
  const double = (count: number): number => count * 2
  const map = defineMapper<{ a: number; b: number }, { a: number; b: number }>({
    uses: () => {
      reads++
      return [double]
    },
  })
  expect(reads).toBe(0)
  expect([map({ a: 1, b: 2 }), map({ a: 3, b: 4 }), reads]).toEqual([{ a: 2, b: 4 }, { a: 6, b: 8 }, 1])
})

test('a cycle through wrapped mappers is a MappingError too', () => {
  interface Link {
    next: Link
  }
  interface Step {
    next: Step
  }
  const wrapped = (link: Link): Step => toStep(link)
  const toStep: (link: Link) => Step = defineMapper<Link, Step>({ uses: () => [wrapped] })
  const loop = {} as Link
  loop.next = loop
  expect(mappingErrorOf(() => toStep(loop)).message).toContain('cycles')
})

interface Folder {
  name: string
  files: File[]
  parent?: Folder
}
interface File {
  size: number
  links: Folder[]
}
interface FolderDto {
  name: string
  files: FileDto[]
  above: FolderDto[]
}
interface FileDto {
  size: string
  links: FolderDto[]
}

const toFolder = defineMapper<Folder, FolderDto>({
  fields: { above: ({ parent }): FolderDto[] => (parent ? [toFolder(parent)] : []) },
  uses: () => [toFile],
})
const toFile = defineMapper<File, FileDto>({ uses: () => [toFolder] })

test('mappers in one module refer to each other and to themselves', () => {
  const top = { name: 'top', files: [] }
  const topDto = { name: 'top', files: [], above: [] }
  expect(toFolder({ name: 'a', parent: top, files: [{ size: 1, links: [top] }] })).toStrictEqual({
    name: 'a',
    above: [topDto],
    files: [{ size: '1', links: [topDto] }],
  })
})

test("a cycle through the mapper's own expression is a MappingError too", () => {
  interface Link {
    next: Link | null
  }
  const copy: (link: Link) => Link = defineMapper<Link, Link>({ fields: { next: ({ next }) => next && copy(next) } })
  const loop: Link = { next: null }
  loop.next = loop
  expect(mappingErrorOf(() => copy(loop)).message).toContain('cycles')
})
