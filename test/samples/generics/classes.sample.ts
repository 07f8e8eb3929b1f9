import { defineMapper, defineUpdater } from 'mapwright'
import { expect, test } from 'vitest'

type Page<Item> = { rows: Item[]; count: number }
type User = { id: number; name: string; password: string }
type UserDto = { name: string; id?: number }

abstract class Repository<Entity extends { id: number }, Dto> {
  protected abstract toDto(entity: Entity): Dto

  readonly toPage = defineMapper<Page<Entity>, { items: Dto[]; count: number }>({
    fields: { items: 'rows' },
    uses: [(entity: Entity) => this.toDto(entity)],
  })
  readonly toLink = defineMapper<Entity, { id: string; href: string }>({
    fields: { href: (entity) => `/${entity.id}` },
  })
  readonly refill = defineUpdater<Partial<Page<Entity>>, Page<Entity>>()

  wrap<Meta>(entity: Entity, meta: Meta) {
    return defineMapper<{ data: Entity; meta: Meta }, { data: Dto; meta: Meta }>({
      uses: [(each: Entity) => this.toDto(each)],
    })({ data: entity, meta })
  }
}

class Users extends Repository<User, UserDto> {
  protected toDto = defineMapper<User, UserDto>()
}

const users = new Users()
const ada: User = { id: 1, name: 'Ada', password: 'secret' }

test("a base class's mappers use the subclass's", () => {
  expect(users.toPage({ rows: [ada], count: 1 })).toStrictEqual({ items: [{ name: 'Ada', id: 1 }], count: 1 })
  expect(users.toLink(ada)).toStrictEqual({ id: '1', href: '/1' })
  expect(users.wrap(ada, 'm')).toStrictEqual({ data: { name: 'Ada', id: 1 }, meta: 'm' })
})

test('a converter may come in through the constructor', () => {
  class Pager<S, T> {
    readonly map: (page: Page<S>) => Page<T>
    constructor(each: (item: S) => T) {
      this.map = defineMapper<Page<S>, Page<T>>({ uses: [each] })
    }
  }
  expect(new Pager((user: User) => user.name).map({ rows: [ada], count: 1 })).toEqual({ rows: ['Ada'], count: 1 })
})

test("another mapper uses them with the instance's types, and its own rules still hold", () => {
  const toReply = defineMapper<{ page: Page<User> }, { page: { items: UserDto[]; count: number } }>({
    uses: [users.toPage],
    fields: { 'page.items.id': { ignore: true } },
  })
  const patch = defineUpdater<{ page?: Partial<Page<User>> }, { page: Page<User> }>({ uses: [users.refill] })
  expect(toReply({ page: { rows: [ada], count: 1 } })).toStrictEqual({ page: { items: [{ name: 'Ada' }], count: 1 } })
  expect(patch({ page: { rows: [], count: 0 } }, { page: { rows: [ada] } })).toEqual({
    page: { rows: [ada], count: 0 },
  })
})

test('a generic class is constructed', () => {
  class Result<Value> {
    constructor(
      readonly value: Value,
      readonly at: string,
    ) {}
  }
  const resultOf = <Value>() => defineMapper<{ value: Value; at: Date }, Result<Value>>()
  expect(resultOf<User>()({ value: ada, at: new Date(0) })).toStrictEqual(new Result(ada, '1970-01-01T00:00:00.000Z'))
})
