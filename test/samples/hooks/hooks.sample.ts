import { defineMapper, defineUpdater } from 'mapwright'
import { describe, expect, test } from 'vitest'

interface User {
  name: string
  isHidden: boolean
}
interface UserDto {
  name: string
}

const ada: User = { name: 'Ada', isHidden: false }

describe('hooks', () => {
  test('lists run in order, around the mapping', () => {
    const log: string[] = []
    const map = defineMapper<User, UserDto>({
      before: [() => log.push('before 1'), (user) => log.push(`before ${user.name}`)],
      fields: { name: (user) => (log.push('field'), user.name) },
      after: [(dto) => log.push(`after ${dto.name}`), () => log.push('after 2')],
    })
    expect(map(ada)).toStrictEqual({ name: 'Ada' })
    expect(log).toEqual(['before 1', 'before Ada', 'field', 'after Ada', 'after 2'])
  })

  test('before runs ahead of the null check', () => {
    const seen: unknown[] = []
    const map = defineMapper<User | null, UserDto | null>({ before: (user) => void seen.push(user) })
    expect([map(null), seen]).toEqual([null, [null]])
  })

  test('a hook that does not accept absence is passed over for it', () => {
    const mark = (dto: UserDto): void => void (dto.name += '!')
    const map = defineMapper<User | null, UserDto | null>({ after: mark })
    expect([map(null), map(ada)]).toEqual([null, { name: 'Ada!' }])
  })

  test('a hook that returns a target replaces the result, when it returns one', () => {
    const cached: UserDto = { name: 'cached' }
    const map = defineMapper<User, UserDto>({
      before: (user): UserDto | undefined => (user.name === 'known' ? cached : undefined),
      after: (_, user): UserDto | undefined => (user.isHidden ? { name: '***' } : undefined),
    })
    expect(map({ ...ada, name: 'known' })).toBe(cached)
    expect(map({ ...ada, isHidden: true })).toStrictEqual({ name: '***' })
    expect(map(ada)).toStrictEqual({ name: 'Ada' })
  })

  test('a wider result is trimmed', () => {
    const map = defineMapper<User, UserDto>({ after: (_, user) => user })
    expect(map(ada)).toStrictEqual({ name: 'Ada' })
  })

  test('they run for each level of a recursive type', () => {
    interface Node {
      children: Node[]
    }
    interface Counted {
      children: Counted[]
      size: number
    }
    const map = defineMapper<Node, Counted>({
      fields: { size: { value: 1 } },
      after(counted) {
        for (const child of counted.children) counted.size += child.size
      },
    })
    expect(map({ children: [{ children: [{ children: [] }] }, { children: [] }] }).size).toBe(4)
  })

  test("an updater's before sees the old values and its after the new", () => {
    const target = { name: 'old' }
    const seen: string[] = []
    const update = defineUpdater<Partial<UserDto>, UserDto>({
      before: () => void seen.push(target.name),
      after: (updated) => void seen.push(updated.name),
    })
    expect(update(target, { name: 'new' })).toBe(target)
    expect(seen).toEqual(['old', 'new'])
  })
})

describe('conditions', () => {
  test("a mapper's when makes the whole source absent", () => {
    const orNull = defineMapper<User, UserDto | null>({ when: (user) => !user.isHidden })
    const orDefault = defineMapper<User, UserDto>({ when: (user) => !user.isHidden, default: { name: 'nobody' } })
    const hidden = { ...ada, isHidden: true }
    expect([orNull(ada), orNull(hidden), orDefault(hidden)]).toStrictEqual([{ name: 'Ada' }, null, { name: 'nobody' }])
  })

  test("whenEach applies to the fields that it accepts, and a field's own when wins", () => {
    const asked: string[] = []
    const map = defineMapper<
      { a: string; b: string; c: string; n: number },
      { x?: string; b?: string; c?: string; n: number }
    >({
      whenEach: (text: string, { from, to }: { from: string; to: string }) =>
        asked.push(`${from}>${to}`) && text !== '',
      fields: { x: 'a', c: { when: () => true } },
    })
    expect(map({ a: 'a', b: '', c: '', n: 0 })).toStrictEqual({ x: 'a', c: '', n: 0 })
    expect(asked).toEqual(['a>x', 'b>b'])
  })
})

test("under cycles: 'preserve', an object's hooks run once, and after sees it whole", () => {
  interface Person {
    partner: Person
    name: string
  }
  interface PersonDto {
    partner: PersonDto
    name: string
  }
  const log: string[] = []
  const map = defineMapper<Person, PersonDto>({
    cycles: 'preserve',
    before: ({ name }) => void log.push(`before ${name}`),
    after: ({ name }) => void log.push(`after ${name}`),
  })
  const first = { name: 'a' } as Person
  first.partner = { name: 'b', partner: first }
  const dto = map(first)
  expect(dto.partner.partner).toBe(dto)
  expect(log).toEqual(['before a', 'before b', 'after b', 'after a'])
})

test("a mapper's when is not asked about an absent source", () => {
  const toCount = defineMapper<{ count: number } | null, { count: number } | null>({ when: (row) => row.count > 0 })
  expect([{ count: 1 }, { count: 0 }, null].map(toCount)).toStrictEqual([{ count: 1 }, null, null])
})
