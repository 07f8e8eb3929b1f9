import * as mw from 'mapwright'
import { expect, test } from 'vitest'
import { defineUpdater, isBad, isMappingError, type Mapper, mapper, type Patcher } from './barrel'
import { directive } from './exports'

enum Size {
  Small = 's',
}
const PATH = 'count'

function errorOf(run: () => unknown): unknown {
  try {
    return run()
  } catch (error) {
    return error
  }
}

test('a namespace import gives values and types', () => {
  const map: mw.Mapper<{ n: string }, { n: number }> = mw.defineMapper<{ n: string }, { n: number }>()
  const error = errorOf(() => map({ n: 'x' }))
  const known: mw.MappingError | undefined = mw.isMappingError(error) ? error : undefined
  expect(known?.field).toBe('n')
})

test('so do re-exports', () => {
  const map: Mapper<{ n: string }, { n: number }> = mapper<{ n: string }, { n: number }>()
  const update: Patcher<{ n: string }, { n: number }> = defineUpdater<{ n: string }, { n: number }>()
  expect(update(map({ n: '1' }), { n: '2' })).toStrictEqual({ n: 2 })
  const error = errorOf(() => map({ n: 'x' }))
  expect([isBad(error), isMappingError(error), isBad(new Error('other'))]).toEqual([true, true, false])
})

test('constants, enums and imports may be used by a config alone', () => {
  const map = mapper<{ count: number }, { total: number; size: string; note: string }>({
    fields: { total: PATH, size: { value: Size.Small }, note: { value: directive } },
  } satisfies mw.MapperConfig<{ count: number }, { total: number; size: string; note: string }>)
  expect(map({ count: 1 })).toStrictEqual({ total: 1, size: 's', note: 'kept' })
})
