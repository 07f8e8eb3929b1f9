import { defineMapper } from 'mapwright'
import { expect, test } from 'vitest'

test('parameters are filled by name, and the remaining fields are written', () => {
  class User {
    email!: string
    constructor(
      readonly id: number,
      public name: string,
    ) {}
    greet() {
      return `Hello, ${this.name}`
    }
  }
  const user = defineMapper<{ name: string; email: string; id: string }, User>()({ name: 'Ada', email: 'a@b', id: '7' })
  expect(user).toStrictEqual(Object.assign(new User(7, 'Ada'), { email: 'a@b' }))
  expect(user.greet()).toBe('Hello, Ada')
})

test('what the constructor takes is not written again', () => {
  class Tag {
    label: string
    constructor(label: string) {
      this.label = label.toUpperCase()
    }
  }
  expect(defineMapper<{ label: string }, Tag>()({ label: 'new' }).label).toBe('NEW')
})

test('an absent source leaves a parameter its default and a field its initializer', () => {
  class Job {
    retries = 3
    constructor(
      public queue = 'default',
      public priority = 1,
    ) {}
  }
  const toJob = defineMapper<{ queue: string | null; priority?: number; retries?: number | null }, Job>()
  expect(toJob({ queue: null, priority: 5, retries: null })).toEqual({ queue: 'default', priority: 5, retries: 3 })
  expect(toJob({ queue: '', retries: 0 })).toEqual({ queue: '', priority: 1, retries: 0 })
})

test('rules name parameters, and a leading underscore does not count', () => {
  class Account {
    constructor(
      private _owner: string,
      private readonly secret: string,
    ) {}
    get owner() {
      return this._owner
    }
    accepts(secret: string) {
      return secret === this.secret
    }
  }
  const toAccount = defineMapper<{ owner: string; pin: number }, Account>({ fields: { secret: 'pin' } })
  const account = toAccount({ owner: 'Ada', pin: 1234 })
  expect([account.owner, account.accepts('1234')]).toEqual(['Ada', true])
})

test('_id and id stay two fields', () => {
  class Row {
    _id!: string
    constructor(public id: number) {}
  }
  expect(defineMapper<{ _id: string; id: number }, Row>()({ _id: 'a', id: 1 })).toEqual({ _id: 'a', id: 1 })
})

test('a rest parameter takes a list', () => {
  class Path {
    readonly steps: readonly number[]
    constructor(
      readonly root: string,
      ...steps: number[]
    ) {
      this.steps = steps
    }
  }
  const toPath = defineMapper<{ root: string; steps?: string[] }, Path>()
  expect(toPath({ root: '/', steps: ['1', '2'] })).toStrictEqual(new Path('/', 1, 2))
  expect(toPath({ root: '/' })).toStrictEqual(new Path('/'))
})

test('among overloads the one tagged @default wins, then the one with no parameters', () => {
  class Tagged {
    made: string
    constructor()
    /** @default */
    constructor(name: string)
    constructor(name?: string) {
      this.made = name ?? 'empty'
    }
  }
  class Bare {
    readonly count: number
    name!: string
    constructor(name: string)
    constructor()
    constructor(...args: string[]) {
      this.count = args.length
    }
  }
  expect(defineMapper<{ name: string }, Tagged>({ fields: { made: { ignore: true } } })({ name: 'a' }).made).toBe('a')
  expect(defineMapper<{ name: string }, Bare>()({ name: 'a' })).toEqual({ count: 0, name: 'a' })
})

test('a subclass inherits its constructor and fields, from an abstract generic base too', () => {
  abstract class Entity<Id> {
    version = 0
    constructor(readonly id: Id) {}
  }
  class Product extends Entity<number> {
    title!: string
  }
  const product = defineMapper<{ id: string; version: number; title: string }, Product>()({
    id: '4',
    version: 2,
    title: 'Pen',
  })
  expect(product).toBeInstanceOf(Product)
  expect(product).toEqual({ id: 4, version: 2, title: 'Pen' })
})

test('a generic class maps with its type arguments', () => {
  class Item {
    constructor(readonly id: number) {}
  }
  class Page<T> {
    last?: T
    constructor(readonly items: T[]) {}
  }
  const toPage = defineMapper<{ items: { id: string }[]; last: { id: string } }, Page<Item>>()
  const expected = Object.assign(new Page([new Item(1)]), { last: new Item(2) })
  expect(toPage({ items: [{ id: '1' }], last: { id: '2' } })).toStrictEqual(expected)
})

test('a class that extends mixins has the fields of all', () => {
  const Stamped = <Base extends new (...args: any[]) => object>(base: Base) =>
    class extends base {
      createdAt!: Date
    }
  class Named {
    constructor(public name: string) {}
  }
  class Post extends Stamped(Named) {
    body!: string
  }
  const post = defineMapper<{ name: string; createdAt: number; body: string }, Post>()({
    name: 'a',
    createdAt: 0,
    body: 'b',
  })
  expect(post).toBeInstanceOf(Post)
  expect(post).toEqual({ name: 'a', createdAt: new Date(0), body: 'b' })
})

const toLater = defineMapper<{ size: number }, Later>()

class Later {
  constructor(readonly size: number) {}
}

test('a class may be declared below its mapper', () => {
  expect(toLater({ size: 1 })).toStrictEqual(new Later(1))
})
