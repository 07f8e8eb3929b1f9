import { ObjectId, type UUID } from 'bson'
import { defineMapper, defineUpdater } from 'mapwright'
import { expect, test } from 'vitest'
import { mappingErrorOf } from '../../support/mapping-error.js'

type Stored = { _id: ObjectId; owner: ObjectId | null; readers: ObjectId[]; session?: UUID }
type Dto = { id: string; owner: string | null; readers: string[] }

const [A, B] = ['a'.repeat(24), 'b'.repeat(24)]
const stored = (): Stored => ({ _id: new ObjectId(A), owner: null, readers: [new ObjectId(B)] })
const toDto = defineMapper<Stored, Dto>({ fields: { id: '_id' } })
const toStored = defineMapper<Dto, Stored>({ inverseOf: toDto, fields: { session: { ignore: true } } })

test('an ObjectId becomes its hexadecimal text, and the inverse makes it again', () => {
  expect(toDto(stored())).toEqual({ id: A, owner: null, readers: [B] })
  expect(toStored(toDto(stored()))).toStrictEqual(stored())
})

test.each(['', 'twelve bytes', 'g'.repeat(24), `${A}\n`])('the text %j is no ObjectId', (id) => {
  expect(mappingErrorOf(() => toStored({ id, owner: null, readers: [] }))).toMatchObject({ field: '_id', value: id })
})

test('an updater replaces an ObjectId, and never writes into it', () => {
  const old = new ObjectId(A)
  const patched = defineUpdater<{ owner?: string }, Stored>()({ ...stored(), owner: old }, { owner: B })
  expect([old.toHexString(), patched.owner!.toHexString()]).toEqual([A, B])
})

test('an ObjectId is passed on itself, also from any or from a union with text', () => {
  const id = new ObjectId(A)
  const fromAny = defineMapper<{ id: any }, { id: ObjectId }>()
  const fromEither = defineMapper<{ id: ObjectId | string }, { id: ObjectId }>()
  for (const map of [fromAny, fromEither]) {
    expect(map({ id }).id).toBe(id)
    expect(map({ id: A }).id).toStrictEqual(id)
  }
  expect(mappingErrorOf(() => fromAny({ id: 1 })).field).toBe('id')
})
