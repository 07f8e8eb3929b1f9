import { defineAsyncMapper, defineMapper, defineUpdater } from 'mapwright'
import { describe, expect, test } from 'vitest'

class Tags extends Set<string> {
  override add(tag: string) {
    return super.add(tag.toLowerCase())
  }
}
class Scores extends Map<string, number> {}
class Lengths extends Array<number> {
  unit = 'm'
}

describe('a class that extends Set, Map or Array', () => {
  type Plain = { tags: string[]; scores: Record<string, string>; lengths: string[] }
  type Rich = { tags: Tags; scores: Scores; lengths: Lengths }
  const plain: Plain = { tags: ['A'], scores: { a: '1' }, lengths: ['3'] }
  const toRich = defineMapper<Plain, Rich>()

  test('is made and filled through its own methods, and the inverse reads it', () => {
    const { tags, scores, lengths } = toRich(plain)
    expect([tags.constructor, scores.constructor, lengths.constructor]).toEqual([Tags, Scores, Lengths])
    expect([[...tags], [...scores], [...lengths], lengths.unit]).toEqual([['a'], [['a', 1]], [3], 'm'])
    expect(defineMapper<Rich, Plain>({ inverseOf: toRich })(toRich(plain))).toStrictEqual({ ...plain, tags: ['a'] })
  })

  test('gets its elements from its constructor, if that needs them', () => {
    class Sorted extends Set<number> {
      constructor(numbers: Iterable<number>) {
        super([...numbers].sort((a, b) => a - b))
      }
    }
    expect([...defineMapper<string[], Sorted>()(['2', '1'])]).toEqual([1, 2])
  })

  test('gets the fields that it adds', () => {
    class Texts extends Array<string> {
      unit = 'km'
    }
    const lengths = defineMapper<Texts, Lengths>()(Object.assign(new Texts(), ['2']))
    expect([[...lengths], lengths.unit]).toEqual([[2], 'km'])
  })

  test('is replaced or refilled by an updater, also as its own target', () => {
    const rich = toRich(plain)
    const { tags } = rich
    defineUpdater<Partial<Plain>, Rich>({ collections: 'refill' })(rich, { tags: ['B'] })
    expect([rich.tags === tags, [...tags]]).toEqual([true, ['b']])
    defineUpdater<Partial<Plain>, Rich>()(rich, { tags: ['C'] })
    expect([rich.tags instanceof Tags, [...rich.tags], [...tags]]).toEqual([true, ['c'], ['b']])
    expect([...defineUpdater<string[], Tags>()(tags, ['D'])]).toEqual(['d'])
  })
})

describe('a collection that cannot be assigned', () => {
  class Bag<Item> {
    #items: Item[] = []
    add(item: Item) {
      this.#items.push(item)
    }
    remove(item: Item) {
      this.#items = this.#items.filter((each) => each !== item)
    }
    [Symbol.iterator]() {
      return this.#items.values()
    }
  }
  class Player {
    id = 0
    name = ''
  }
  class Team {
    readonly players = new Bag<Player>()
    readonly tags = new Tags()
    numbers = new Bag<number>()
    #scores = new Scores()
    get scores() {
      return this.#scores
    }
  }
  type Dto = {
    players: { id: number; name: string }[]
    tags: string[]
    numbers: string[]
    scores: Record<string, number>
  }
  const dto: Dto = { players: [{ id: 1, name: 'a' }], tags: ['x'], numbers: ['7'], scores: { a: 1 } }
  const toDto = defineMapper<Team, Dto>()
  const toTeam = defineMapper<Dto, Team>({ inverseOf: toDto })

  test('is filled by a mapper', () => {
    expect([...toTeam(dto).players][0]).toBeInstanceOf(Player)
    expect(toDto(toTeam(dto))).toEqual(dto)
  })

  test('is emptied and filled by an updater, unless the patch leaves it out', () => {
    const team = defineUpdater<Partial<Dto>, Team>()(toTeam(dto), { players: [], numbers: ['8'], scores: { b: 2 } })
    expect(toDto(team)).toEqual({ players: [], tags: ['x'], numbers: ['8'], scores: { b: 2 } })
  })

  test('keeps the elements that mergeBy finds', () => {
    const merge = defineUpdater<Pick<Dto, 'players'>, Team>({ fields: { players: { mergeBy: 'id' } } })
    const team = toTeam(dto)
    const [first] = team.players
    const players = [
      { id: 2, name: 'b' },
      { id: 1, name: 'c' },
    ]
    expect(toDto(merge(team, { players })).players).toEqual(players)
    expect([...team.players][1]).toBe(first)
  })
})

describe('an instance that cannot be assigned', () => {
  class Home {
    city = ''
    zip = 0
  }
  class Person {
    readonly home = new Home()
    #office = new Home()
    get office() {
      return this.#office
    }
  }
  type Place = { city: string; zip: string }
  type Dto = { home: Place; office: Place | null }
  const dto = { home: { city: 'Graz', zip: '8010' }, office: { city: 'Linz', zip: '4020' } }
  const toDto = defineMapper<Person, Dto>()
  const toPerson = defineMapper<Dto, Person>({ inverseOf: toDto })

  test('gets its fields from a mapper, and stays as it was made where the source is absent', async () => {
    expect(toDto(toPerson(dto))).toEqual(dto)
    expect(toPerson({ ...dto, office: null }).office).toStrictEqual(new Home())
    expect(toDto(await defineAsyncMapper<Dto, Person>()(dto))).toEqual(dto)
  })

  test('is changed in place by an updater', () => {
    const person = defineUpdater<{ office?: Partial<Place> }, Person>()(toPerson(dto), { office: { zip: '1' } })
    expect(toDto(person)).toEqual({ ...dto, office: { city: 'Linz', zip: '1' } })
  })

  test('takes target paths', () => {
    const fromFlat = defineMapper<{ town: string; code: string }, Person>({
      fields: { 'home.city': 'town', 'home.zip': 'code' },
    })
    expect(fromFlat({ town: 'Wels', code: '4600' }).home).toEqual({ city: 'Wels', zip: 4600 })
  })

  test('is written under the rules of its mapper in uses, defaults included', () => {
    type Address = { town?: string; zip: number }
    const toHome = defineMapper<Address, Home>({
      fields: { city: { from: 'town', default: 'Wien' }, zip: { ignore: true } },
    })
    const map = defineMapper<{ home: Address; office: Address }, Person>({ uses: [toHome] })
    const { home, office } = map({ home: { town: 'Graz', zip: 1 }, office: { zip: 2 } })
    expect([home, office]).toEqual([
      { city: 'Graz', zip: 0 },
      { city: 'Wien', zip: 0 },
    ])
  })

  test('is not written into where its owner is a value that is made anew', () => {
    class Visit {
      constructor(
        readonly home: Home,
        readonly days: number,
      ) {}
    }
    const home = new Home()
    const patch = defineUpdater<{ visit: { home: Place; days: number } }, { visit: Visit }>()
    const { visit } = patch({ visit: new Visit(home, 1) }, { visit: { home: dto.home, days: 2 } })
    expect([visit.days, visit.home.city, home.city]).toEqual([2, 'Graz', ''])
  })
})
