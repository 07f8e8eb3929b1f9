import { defineMapper } from 'mapwright'
import { expect, test } from 'vitest'

class Person {
  note?: string
  constructor(
    readonly name: string,
    readonly age: number | undefined,
    readonly tags: readonly string[],
    readonly madeBy = 'constructor',
  ) {}
  static builder() {
    return new PersonBuilder()
  }
  static anonymous() {
    return new Person('', undefined, [])
  }
}

class PersonBuilder {
  #name = ''
  #age: number | undefined
  #tags: string[] = []
  name(name: string) {
    this.#name = name
    return this
  }
  setAge(age: number) {
    this.#age = age
  }
  addTag(tag: string) {
    this.#tags.push(tag)
    return this
  }
  build() {
    return new Person(this.#name, this.#age, this.#tags, 'builder')
  }
}

type Source = { name: string; age: string | null; tags: string[]; note: string }
const ada: Source = { name: 'Ada', age: '36', tags: ['x'], note: 'hi' }

test('a builder goes before the constructor, and the remaining fields are written after it', () => {
  const toPerson = defineMapper<Source, Person>()
  expect(toPerson(ada)).toStrictEqual(Object.assign(new Person('Ada', 36, ['x'], 'builder'), { note: 'hi' }))
  expect(toPerson({ ...ada, age: null }).age).toBeUndefined()
})

test('builder: false turns it off', () => {
  const toPerson = defineMapper<Source, Person>({ builder: false, fields: { madeBy: { ignore: true } } })
  expect(toPerson(ada).madeBy).toBe('constructor')
})

test('beforeBuild gets the builder, the source and the context', () => {
  const toPerson = defineMapper<Source, Person, string>({
    beforeBuild: (builder: PersonBuilder, source, title) => void builder.name(`${title} ${source.name}`),
  })
  expect(toPerson(ada, 'Lady').name).toBe('Lady Ada')
})

class Request {
  private constructor(
    readonly url: string,
    readonly headers: readonly string[],
  ) {}
  static start() {
    const state = (url: string, headers: string[]): Draft => ({
      withUrl: (next) => state(next, headers),
      addHeader: (header) => state(url, [...headers, header]),
      finish: () => new Request(url, headers),
    })
    return state('', [])
  }
}

interface Draft {
  withUrl: (url: string) => Draft
  addHeader(header: string): Draft
  finish(): Request
}

test('an immutable builder with withX methods and one sole method that gives the class', () => {
  const request = defineMapper<{ url: string; headers: string[] }, Request>()({ url: '/', headers: ['a', 'b'] })
  expect(request).toBeInstanceOf(Request)
  expect(request).toEqual({ url: '/', headers: ['a', 'b'] })
})

test('builder names the methods', () => {
  class Form {
    constructor(readonly title: string) {}
    static plain = () => new FormBuilder('')
    static loud = () => new FormBuilder('!')
  }
  class FormBuilder {
    title = ''
    constructor(private readonly end: string) {}
    preview() {
      return new Form('preview')
    }
    done() {
      return new Form(this.title + this.end)
    }
  }
  const toForm = defineMapper<{ title: string }, Form>({ builder: { create: 'loud', build: 'done' } })
  expect(toForm({ title: 'Hi' }).title).toBe('Hi!')
})

test('a generic builder takes the type arguments of its class', () => {
  class Box<T> {
    constructor(readonly content: T) {}
    static builder<T>() {
      return new BoxBuilder<T>()
    }
  }
  class BoxBuilder<T> {
    #content!: T
    content(content: T) {
      this.#content = content
      return this
    }
    build() {
      return new Box(this.#content)
    }
  }
  expect(defineMapper<{ content: string }, Box<number>>()({ content: '1' })).toStrictEqual(new Box(1))
})

test('an abstract class is made by a builder of its subclass', () => {
  abstract class Shape {
    abstract readonly size: number
    static builder() {
      return new SquareBuilder()
    }
  }
  class Square extends Shape {
    constructor(readonly size: number) {
      super()
    }
  }
  class SquareBuilder {
    size = 0
    build() {
      return new Square(this.size)
    }
  }
  expect(defineMapper<{ size: number }, Shape>()({ size: 2 })).toStrictEqual(new Square(2))
})

test('a static method that leads to a shared instance is no builder', () => {
  class Session {
    constructor(readonly user: string) {}
    static registry() {
      return { current: () => new Session('shared') }
    }
  }
  expect(defineMapper<{ user: string }, Session>()({ user: 'Ada' }).user).toBe('Ada')
})
