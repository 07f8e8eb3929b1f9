import { defineMapper } from 'mapwright'
import { expect, test } from 'vitest'
import { mappingErrorOf } from '../../support/mapping-error.js'

function counter() {
  const state = { made: 0, isClosed: false }
  const iterator: IterableIterator<number> = {
    [Symbol.iterator]: () => iterator,
    next: () => ({ done: false, value: state.made++ }),
    return: () => {
      state.isClosed = true
      return { done: true, value: undefined }
    },
  }
  return { state, iterator }
}

test('an endless source is read only as far as asked, and closed on an early stop', () => {
  const { state, iterator } = counter()
  const texts = defineMapper<Iterable<number>, Iterable<string>>()(iterator)
  expect(state.made).toBe(0)
  const [first, second] = texts
  expect([first, second]).toStrictEqual(['0', '1'])
  expect(state).toStrictEqual({ made: 2, isClosed: true })
})

test('an iterator that is stopped before its first step closes its source', () => {
  const { state, iterator } = counter()
  defineMapper<Iterable<number>, IterableIterator<string>>()(iterator).return?.()
  expect(state).toStrictEqual({ made: 0, isClosed: true })
})

test('an element that cannot be mapped closes the source', () => {
  const { state, iterator } = counter()
  const bits = defineMapper<Iterable<number>, Generator<0 | 1>>()(iterator)
  expect(mappingErrorOf(() => [...bits]).value).toBe(2)
  expect(state.isClosed).toBe(true)
})

test('an iterable can be read as often as its source', () => {
  const { ids } = defineMapper<{ ids: (number | null)[] }, { ids: Iterable<string> }>({ onNull: 'skip' })({
    ids: [1, null],
  })
  expect([...ids, ...ids]).toStrictEqual(['1', '1'])
})
