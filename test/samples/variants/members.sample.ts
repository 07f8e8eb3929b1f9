import { defineMapper, type Mapper } from 'mapwright'
import { expect, test } from 'vitest'

type Card = { type: 'card'; digits: string }
type Wire = { type: 'wire'; iban: string }
type Cash = { type: 'cash' }
type CardDto = { type: 'CREDIT'; digits: string }
type WireDto = { type: 'BANK'; iban: string }

const toCard = defineMapper<Card, CardDto>({ fields: { type: { value: 'CREDIT' } } })
const toWire = defineMapper<Wire, WireDto>({ fields: { type: { value: 'BANK' } } })

test('variants pair members whose tags differ, and the others pair by tag', () => {
  const toDto = defineMapper<Card | Wire | Cash, CardDto | WireDto | Cash>({ variants: [toCard, toWire] })
  expect(toDto({ type: 'card', digits: '1' })).toStrictEqual({ type: 'CREDIT', digits: '1' })
  expect(toDto({ type: 'wire', iban: 'NO' })).toStrictEqual({ type: 'BANK', iban: 'NO' })
  expect(toDto({ type: 'cash' })).toStrictEqual({ type: 'cash' })
})

test('an interface is told from its base by a narrower tag or an added key', () => {
  interface Pet {
    kind: string
  }
  interface Cat extends Pet {
    kind: 'cat'
  }
  interface Bird extends Pet {
    wings: number
  }
  type Text = { text: string }
  const toText = defineMapper<Pet, Text>({
    fields: { text: 'kind' },
    variants: [
      defineMapper<Cat, Text>({ fields: { text: { value: 'meow' } } }),
      defineMapper<Bird, Text>({ fields: { text: 'wings' } }),
    ],
  })
  const pets = [{ kind: 'cat' }, { kind: 'owl', wings: 2 }, { kind: 'eel' }]
  expect(pets.map(toText)).toEqual([{ text: 'meow' }, { text: '2' }, { text: 'eel' }])
})

class Entry {
  name = 'entry'
}
class Folder extends Entry {
  entries: Entry[] = []
}
type EntryDto = { name: string }
type FolderDto = { name: string; entries: EntryDto[] }

const toFolder: Mapper<Folder, FolderDto> = defineMapper<Folder, FolderDto>({ uses: () => [toEntry] })
const toEntry: Mapper<Entry, EntryDto> = defineMapper<Entry, EntryDto>({ variants: [toFolder] })

test('a variant may hold its own base type', () => {
  const [outer, inner] = [new Folder(), new Folder()]
  outer.entries.push(inner, new Entry())
  expect(toEntry(outer)).toStrictEqual({ name: 'entry', entries: [{ name: 'entry', entries: [] }, { name: 'entry' }] })
})
