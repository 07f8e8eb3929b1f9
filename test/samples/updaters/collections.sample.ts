import { defineUpdater } from 'mapwright'
import { expect, test } from 'vitest'
import { mappingErrorOf } from '../../support/mapping-error.js'

interface Held {
  list: number[]
  set: Set<number>
  map: Map<string, number>
  record: Record<string, number>
  later?: number[]
}
type Patch = {
  list?: string[]
  set?: string[]
  map?: Record<string, string>
  record?: Record<string, string>
  later?: string[]
}

const held = (): Held => ({ list: [1], set: new Set([1]), map: new Map([['a', 1]]), record: { a: 1 } })
const patch: Patch = { list: ['2'], set: ['2'], map: { b: '2' }, record: { b: '2' }, later: ['2'] }
const patched: Held = { list: [2], set: new Set([2]), map: new Map([['b', 2]]), record: { b: 2 }, later: [2] }
const NAMES = ['list', 'set', 'map', 'record'] as const

test('collections are replaced by default', () => {
  const before = held()
  expect(defineUpdater<Patch, Held>()({ ...before }, patch)).toStrictEqual(patched)
  expect(before).toStrictEqual(held())
})

test("'refill' keeps each instance", () => {
  const before = held()
  const after = defineUpdater<Patch, Held>({ collections: 'refill' })({ ...before }, patch)
  expect(after).toStrictEqual(patched)
  for (const name of NAMES) expect(after[name]).toBe(before[name])
})

test("'append' adds to what is there, and nothing if a conversion fails", () => {
  const append = defineUpdater<Patch, Held>({ collections: 'append' })
  const target = held()
  mappingErrorOf(() => append(target, { ...patch, later: ['?'] }))
  expect(append(target, patch)).toStrictEqual({
    list: [1, 2],
    set: new Set([1, 2]),
    map: new Map(Object.entries({ a: 1, b: 2 })),
    record: { a: 1, b: 2 },
    later: [2],
  })
})

test('a collection may be the target itself', () => {
  const list = [1]
  expect(defineUpdater<string[], number[]>()(list, ['2'])).toBe(list)
  expect(defineUpdater<string[], number[]>({ collections: 'append' })(list, ['3'])).toEqual([2, 3])
})

class Playlist {
  #songs = ['old']
  #tags = ['old']
  #notes = ['old']
  readonly plays = [1]
  get songs(): readonly string[] {
    return [...this.#songs]
  }
  addSong(song: string) {
    this.#songs.push(song)
  }
  removeSong(song: string) {
    this.#songs.splice(this.#songs.indexOf(song), 1)
  }
  getTags() {
    return [...this.#tags]
  }
  addTag(tag: string) {
    this.#tags.push(tag)
  }
  clearTags() {
    this.#tags = []
  }
  get notes() {
    return this.#notes
  }
  addNote(note: string) {
    this.#notes.push(note)
  }
}
type PlaylistPatch = {
  songs?: string[] | null
  tags?: string[] | null
  notes?: string[] | null
  plays?: number[] | null
}
const contentsOf = (list: Playlist) => [list.songs, list.getTags(), list.notes, list.plays]
const news = { songs: ['new'], tags: ['new'], notes: ['new'], plays: [2] }

test('a collection with no setter is emptied and filled, and null empties it', () => {
  const update = defineUpdater<PlaylistPatch, Playlist>()
  expect(contentsOf(update(new Playlist(), news))).toEqual([['new'], ['new'], ['new'], [2]])
  expect(contentsOf(update(new Playlist(), {}))).toEqual([['old'], ['old'], ['old'], [1]])
  expect(contentsOf(update(new Playlist(), { songs: null, tags: null, notes: null, plays: null }))).toEqual([
    [],
    [],
    [],
    [],
  ])
})

test("'adder' only adds", () => {
  const update = defineUpdater<PlaylistPatch, Playlist>({ collections: 'adder' })
  expect(update(new Playlist(), news).songs).toEqual(['old', 'new'])
})
