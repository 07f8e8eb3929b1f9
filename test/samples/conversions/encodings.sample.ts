import fc from 'fast-check'
import { defineMapper, defineUpdater } from 'mapwright'
import { describe, expect, test } from 'vitest'
import { mappingErrorOf } from '../../support/mapping-error.js'

describe('epoch', () => {
  type Claims = { exp: number; seen: number[]; tick: number }
  type Session = { exp: Date; seen: Date[]; tick: Date }
  const toSession = defineMapper<Claims, Session>({ epoch: 'seconds', fields: { tick: { epoch: 'milliseconds' } } })
  const toClaims = defineMapper<Session, Claims>({ inverseOf: toSession })

  test('sets the unit, in a mapper, its inverse and an updater', () => {
    const session = { exp: new Date(2000), seen: [new Date(-1000)], tick: new Date(2) }
    expect(toSession({ exp: 2, seen: [-1], tick: 2 })).toEqual(session)
    expect(toClaims(session)).toEqual({ exp: 2, seen: [-1], tick: 2 })
    const patch = defineUpdater<{ exp?: number }, Session>({ fields: { exp: { epoch: 'seconds' } } })
    expect(patch(session, { exp: 1.001 }).exp).toEqual(new Date(1001))
  })

  test('gives whole seconds, and throws for what no date can hold', () => {
    expect(toClaims({ exp: new Date(1999), seen: [new Date(-1)], tick: new Date(0) })).toMatchObject({
      exp: 1,
      seen: [-1],
    })
    for (const exp of [NaN, 1e13]) expect(mappingErrorOf(() => toSession({ exp, seen: [], tick: 0 })).field).toBe('exp')
  })

  test('holds for a default, and goes before a converter in uses', () => {
    const map = defineMapper<{ a?: number; b: number }, { a: Date; b: Date }>({
      uses: [(day: number) => new Date(day * 864e5)],
      fields: { a: { epoch: 'seconds', default: 1 } },
    })
    expect(map({ b: 1 })).toEqual({ a: new Date(1000), b: new Date(864e5) })
  })
})

describe('encoding', () => {
  type Binary = { a: Uint8Array; b: Buffer; c: ArrayBuffer }
  type Text = { a: string; b: string; c: string }
  const write = defineMapper<Binary, Text>({
    fields: { a: { encoding: 'base64' }, b: { encoding: 'base64url' }, c: { encoding: 'hex' } },
  })
  const read = defineMapper<Text, Binary>({ inverseOf: write })
  const EMPTY = { a: '', b: '', c: '' }

  test('writes what Node writes, and the inverse reads it', () => {
    const agrees = (bytes: Uint8Array) => {
      const buffer = Buffer.from(bytes)
      const binary = { a: bytes, b: buffer, c: bytes.slice().buffer as ArrayBuffer }
      const text = { a: buffer.toString('base64'), b: buffer.toString('base64url'), c: buffer.toString('hex') }
      expect(write(binary)).toEqual(text)
      expect(read(text)).toStrictEqual(binary)
    }
    fc.assert(fc.property(fc.uint8Array({ maxLength: 40 }), agrees), { seed: 1 })
  })

  test('reads base64 with or without padding, and hex in capitals', () => {
    const { a, b, c } = read({ a: '/w', b: '_w==', c: 'FF' })
    expect([...a, ...b, ...new Uint8Array(c)]).toEqual([255, 255, 255])
  })

  test.each([
    { a: 'A' },
    { a: '_w==' },
    { a: 'AQ=' },
    { a: 'A Q=' },
    { a: '====' },
    { b: '/w' },
    { c: 'f' },
    { c: '0x' },
  ])('throws for %j', (text) =>
    expect(mappingErrorOf(() => read({ ...EMPTY, ...text })).field).toBe(Object.keys(text)[0]),
  )

  test('applies to elements, to any, and in an updater', () => {
    const patch = defineUpdater<{ keys?: string[]; salt?: any }, { keys: Uint8Array[]; salt: Uint8Array | null }>({
      fields: { keys: { encoding: 'hex' }, salt: { encoding: 'hex' } },
    })
    expect(patch({ keys: [], salt: null }, { keys: ['01'], salt: '02' })).toEqual({
      keys: [Uint8Array.of(1)],
      salt: Uint8Array.of(2),
    })
  })
})
