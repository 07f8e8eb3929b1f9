import { defineAsyncMapper, defineMapper, type TargetClass } from 'mapwright'
import { expect, test } from 'vitest'

class Token {
  scope = 'none'
  private constructor(readonly id: string) {}
  static of(id: string) {
    return new Token(id)
  }
}

test('create makes the target from the source and the context, and its fields are then written', () => {
  const toToken = defineMapper<{ id: number; scope: string }, Token, string>({
    create: (source, prefix) => Token.of(prefix + source.id),
  })
  expect(toToken({ id: 1, scope: 'read' }, 't')).toStrictEqual(Object.assign(Token.of('t1'), { scope: 'read' }))
})

test('create may wait in an async mapper', async () => {
  const toToken = defineAsyncMapper<{ scope: string }, Token>({ create: async () => Token.of('loaded') })
  expect(await toToken({ scope: 'read' })).toEqual({ id: 'loaded', scope: 'read' })
})

test('a function in uses that takes no source makes its type at every depth', () => {
  const newToken = () => Token.of('made')
  const toTokens = defineMapper<{ tokens: { scope: string }[] }, { tokens: Token[] }>({ uses: [newToken] })
  const { tokens } = toTokens({ tokens: [{ scope: 'a' }, { scope: 'b' }] })
  expect(tokens).toEqual([
    { id: 'made', scope: 'a' },
    { id: 'made', scope: 'b' },
  ])
})

test('a generic factory gets the class', () => {
  class Entity {
    origin?: string
  }
  class Book extends Entity {
    title!: string
  }
  const make = <T extends Entity>(type: TargetClass<T>): T => Object.assign(new type(), { origin: type.name })
  const toBook = defineMapper<{ title: string }, Book>({ uses: [make], fields: { origin: { ignore: true } } })
  expect(toBook({ title: 'Emma' })).toStrictEqual(Object.assign(new Book(), { origin: 'Book', title: 'Emma' }))
})

test('create makes an abstract class or an interface with methods', () => {
  interface Named {
    getName(): string
    setName(name: string): void
  }
  abstract class Animal {
    name = ''
  }
  class Dog extends Animal {}
  const newNamed = (): Named => {
    let held = ''
    return { getName: () => held, setName: (name) => void (held = name) }
  }
  expect(defineMapper<{ name: string }, Named>({ create: newNamed })({ name: 'Rex' }).getName()).toBe('Rex')
  const animal = defineMapper<{ name: string }, Animal>({ create: () => new Dog() })({ name: 'Rex' })
  expect(animal).toStrictEqual(Object.assign(new Dog(), { name: 'Rex' }))
})

test('what a constructor takes is not missed after create', () => {
  class Car {
    make: string
    constructor(props: { make: string }) {
      this.make = props.make
    }
  }
  const toCar = defineMapper<{ brand: string }, Car>({ create: ({ brand }) => new Car({ make: brand }) })
  expect(toCar({ brand: 'Audi' }).make).toBe('Audi')
})

test('a constructor’s arguments are awaited together', async () => {
  class Span {
    constructor(
      readonly from: number,
      readonly to: number,
    ) {}
  }
  let started = 0
  const countStarted = async () => {
    started++
    await Promise.resolve()
    return started
  }
  const toSpan = defineAsyncMapper<{}, Span>({ fields: { from: countStarted, to: countStarted } })
  expect(await toSpan({})).toStrictEqual(new Span(2, 2))
})
