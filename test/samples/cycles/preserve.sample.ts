import { defineAsyncMapper, defineMapper, type Mapper } from 'mapwright'
import { expect, test } from 'vitest'
import { mappingErrorOf } from '../../support/mapping-error.js'

interface Author {
  name: string
  books: Book[]
}
interface Book {
  title: string
  author: Author
}
interface AuthorDto {
  name: string
  books: BookDto[]
}
interface BookDto {
  title: string
  author: AuthorDto
}

function austen(): Author {
  const author: Author = { name: 'Austen', books: [] }
  author.books.push({ title: 'Emma', author }, { title: 'Persuasion', author })
  return author
}

const toAuthor = defineMapper<Author, AuthorDto>({ cycles: 'preserve' })

test('back references lead to the result', () => {
  const author = austen()
  const dto = toAuthor(author)
  expect(dto).not.toBe(author)
  expect(dto.books.map((book) => book.author === dto)).toEqual([true, true])
})

test('each call starts afresh, also under map', () => {
  const author = austen()
  const [first, second] = [author, author].map(toAuthor)
  expect(first).not.toBe(second)
  expect(second!.books[0]!.author).toBe(second)
})

test('shared references survive where no type is recursive', () => {
  type Address = { city: string }
  type Office = Address & { floor: number }
  const toOrder = defineMapper<
    { billing: Address; shipping: Office; all: Address[] },
    { billing: Address; shipping: Address; all: Address[] }
  >({
    cycles: 'preserve',
  })
  const office = { city: 'Oslo', floor: 2 }
  const order = toOrder({ billing: office, shipping: office, all: [office, { city: 'Oslo' }] })
  expect([order.shipping, ...order.all].map((each) => each === order.billing)).toEqual([true, true, false])
})

test('one source gives a result for each target type and for each set of rules', () => {
  type Name = { name: string }
  const shout = defineMapper<Name, Name>({ fields: { name: ({ name }) => name.toUpperCase() } })
  const toViews = defineMapper<{ user: Name }, { loud: Name; user: Name; fixed: Name; size: { name: number } }>({
    cycles: 'preserve',
    fields: {
      loud: { from: 'user', using: shout },
      fixed: 'user',
      'fixed.name': { value: 'x' },
      size: 'user',
      'size.name': 'user.name.length',
    },
  })
  expect(toViews({ user: { name: 'ada' } })).toEqual({
    loud: { name: 'ADA' },
    user: { name: 'ada' },
    fixed: { name: 'x' },
    size: { name: 3 },
  })
})

const toWriter: Mapper<Author, AuthorDto> = defineMapper<Author, AuthorDto>({
  cycles: 'preserve',
  uses: () => [toTitle],
  fields: { name: ({ name }) => name.toUpperCase() },
})
const toTitle: Mapper<Book, BookDto> = defineMapper<Book, BookDto>({
  uses: () => [toWriter],
  fields: { title: ({ title }) => `${title}!` },
})

test('cycles cross mappers that use each other', () => {
  const dto = toWriter(austen())
  expect([dto.name, dto.books[0]!.title]).toEqual(['AUSTEN', 'Emma!'])
  expect(dto.books[0]!.author).toBe(dto)
})

test('a used mapper that does not lead back still finds the result', () => {
  const toBook = defineMapper<Book, BookDto>({ fields: { title: ({ title }) => `${title}?` } })
  const dto = defineMapper<Author, AuthorDto>({ cycles: 'preserve', uses: [toBook], fields: { name: { value: 'A' } } })(
    austen(),
  )
  expect(dto.books[0]!.title).toBe('Emma?')
  expect(dto.books[0]!.author).toBe(dto)
})

class Parent {
  books: Child[] = []
  constructor(readonly name: string) {}
}
class Child {
  constructor(
    readonly title: string,
    readonly author: Parent,
  ) {}
}

test('a cycle may pass through a constructor, from either end', () => {
  const parent = defineMapper<Author, Parent>({ cycles: 'preserve' })(austen())
  expect(parent.books[1]!.author).toBe(parent)
  const child = defineMapper<Book, Child>({ cycles: 'preserve' })(austen().books[0]!)
  expect(child.author.books[0]).toBe(child)
})

test('a cycle may pass through constructors alone, if they only store their parameters', () => {
  class Writer {
    constructor(
      readonly name: string,
      public books: Work[] = [],
    ) {}
  }
  class Work {
    constructor(readonly author: Writer) {}
  }
  const writer = defineMapper<Author, Writer>({ cycles: 'preserve' })(austen())
  expect(writer.name).toBe('Austen')
  expect(writer.books[0]).toBeInstanceOf(Work)
  expect(writer.books[0]!.author).toBe(writer)
})

test('a constructor whose parameter something else reads gets its value', () => {
  class Shelf {
    constructor(
      readonly books: { title: string }[],
      readonly count = books.length,
    ) {}
  }
  const toShelf = defineMapper<Author, Shelf>({ cycles: 'preserve', fields: { count: { ignore: true } } })
  expect(toShelf(austen()).count).toBe(2)
})

test('a cycle through constructors with code throws, unless create makes one of them first', () => {
  class Writer {
    books: Work[]
    constructor(books: Work[]) {
      this.books = [...books]
    }
  }
  class Work {
    constructor(readonly author: Writer) {
      Object.freeze(this)
    }
  }
  mappingErrorOf(() => defineMapper<Author, Writer>({ cycles: 'preserve' })(austen()))
  const writer = defineMapper<Author, Writer>({ cycles: 'preserve', create: () => new Writer([]) })(austen())
  expect(writer.books[0]!.author).toBe(writer)
})

test("copy: 'deep' clones a graph of instances", () => {
  const parent = new Parent('Austen')
  parent.books.push(new Child('Emma', parent))
  const clone = defineMapper<Parent, Parent>({ cycles: 'preserve', copy: 'deep' })(parent)
  expect(clone.books[0]).not.toBe(parent.books[0])
  expect(clone.books[0]!.author).toBe(clone)
})

test('cycles pass through unions, sets and maps', () => {
  type Node = { kind: 'set'; peers: Set<Node> } | { kind: 'map'; peers: Map<string, Node> }
  const peers = new Set<Node>()
  const root: Node = { kind: 'set', peers }
  peers.add({ kind: 'map', peers: new Map([['root', root]]) })
  const copied = defineMapper<Node, Node>({ cycles: 'preserve' })(root)
  const [peer] = copied.peers.values()
  expect([...peer!.peers.values()][0]).toBe(copied)
})

test('an async mapper keeps cycles and shared references, and concurrent calls stay apart', async () => {
  type Lazy = { name: string; friends: Promise<Lazy[]> }
  class Loaded {
    friends!: Loaded[]
    constructor(readonly name: string) {}
  }
  const load = defineAsyncMapper<Lazy, Loaded>({ cycles: 'preserve', fields: { name: async ({ name }) => name } })
  const friends: Lazy[] = []
  const ada: Lazy = { name: 'Ada', friends: Promise.resolve(friends) }
  const bob: Lazy = { name: 'Bob', friends: Promise.resolve([ada]) }
  friends.push(bob, bob)
  const [first, second] = await Promise.all([ada, ada].map(load))
  expect(first).not.toBe(second)
  expect(first!.friends[0]).toBe(first!.friends[1])
  expect(first!.friends[0]!.friends[0]).toBe(first)
})

test('hooks run once for each source object', () => {
  const calls: string[] = []
  const hooked = defineMapper<Author, AuthorDto>({
    cycles: 'preserve',
    before: () => void calls.push('before'),
    after: (dto) => void calls.push(`after ${dto.books.length}`),
  })
  hooked(austen())
  expect(calls).toEqual(['before', 'after 2'])
})
