import { defineMapper } from 'mapwright'
import { expect, test } from 'vitest'

import { Readable } from 'node:stream'

function endless() {
  const state: { made: number; closedBy?: unknown } = { made: 0 }
  const stream = new ReadableStream<number>(
    {
      pull: (controller) => controller.enqueue(state.made++),
      cancel: (reason) => void (state.closedBy = reason ?? 'a stop'),
    },
    { highWaterMark: 0 },
  )
  return { state, stream }
}

async function all<Item>(items: AsyncIterable<Item>): Promise<Item[]> {
  const read: Item[] = []
  for await (const item of items) read.push(item)
  return read
}

test('a stream is read only as far as asked, and passes on its cancelling', async () => {
  const { state, stream } = endless()
  const reader = defineMapper<ReadableStream<number>, ReadableStream<string>>()(stream).getReader()
  expect((await reader.read()).value).toBe('0')
  await reader.cancel('enough')
  expect(state).toStrictEqual({ made: 1, closedBy: 'enough' })
})

test('a stream that is cancelled unread cancels its source', async () => {
  const { state, stream } = endless()
  await defineMapper<ReadableStream<number>, ReadableStream<string>>()(stream).cancel('never mind')
  expect(state).toStrictEqual({ made: 0, closedBy: 'never mind' })
})

test('leaving a loop closes the source', async () => {
  const { state, stream } = endless()
  for await (const text of defineMapper<ReadableStream<number>, AsyncIterable<string>>()(stream))
    if (text === '1') break
  expect(state).toStrictEqual({ made: 2, closedBy: 'a stop' })
  expect(stream.locked).toBe(false)
})

test('a source that ends or fails is unlocked', async () => {
  const map = defineMapper<ReadableStream<number>, AsyncIterable<string>>()
  const ended = new ReadableStream<number>({ start: (controller) => controller.close() })
  const broken = new ReadableStream<number>({ start: (controller) => controller.error(new Error('lost')) })
  expect(await all(map(ended))).toStrictEqual([])
  await expect(all(map(broken))).rejects.toThrow('lost')
  expect([ended.locked, broken.locked]).toStrictEqual([false, false])
})

test('an element that cannot be mapped fails the result and closes the source', async () => {
  const { state, stream } = endless()
  const bits = defineMapper<ReadableStream<number>, ReadableStream<0 | 1>>()(stream)
  await expect(all(bits)).rejects.toMatchObject({ name: 'MappingError', value: 2 })
  expect(state.closedBy).toMatchObject({ name: 'MappingError' })
})

test('arrays and Node streams are sources, and rules apply to the elements', async () => {
  const rows = [{ id: 1, hash: 'x' }]
  const fromArray = defineMapper<typeof rows, ReadableStream<{ key: string }>>({ fields: { key: 'id' } })
  const fromAsync = defineMapper<AsyncIterable<{ id: number }>, AsyncGenerator<{ key: string }>>({
    fields: { key: 'id' },
  })
  expect(await all(fromArray(rows))).toStrictEqual([{ key: '1' }])
  expect(await all(fromAsync(Readable.from(rows)))).toStrictEqual([{ key: '1' }])
})

test('steps that are asked for at once keep the order of the source', async () => {
  const map = defineMapper<(number | null)[], AsyncGenerator<string>>({ onNull: 'skip' })
  const items = map([null, 1, 2])
  const steps = await Promise.all([items.next(), items.next(), items.next()])
  expect(steps.map(({ value }) => value)).toStrictEqual(['1', '2', undefined])
})
