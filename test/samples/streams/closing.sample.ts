import { defineMapper } from 'mapwright'
import { IncomingMessage } from 'node:http'
import { Socket } from 'node:net'
import { PassThrough } from 'node:stream'
import { setImmediate as nextTurn } from 'node:timers/promises'
import { describe, expect, test } from 'vitest'

const toStream = defineMapper<AsyncIterable<number>, ReadableStream<0 | 1>>()
const toIterator = defineMapper<AsyncIterable<number>, AsyncGenerator<0 | 1>>()
const DONE = { done: true, value: undefined }

interface Source {
  readonly items: AsyncIterable<number>
  readonly isClosed: () => boolean
}

/** Each source sends these numbers and then waits for ever. */
function nodeStream(...numbers: number[]): Source {
  const items = new PassThrough({ objectMode: true })
  for (const number of numbers) items.write(number)
  return { items, isClosed: () => items.destroyed }
}

function webStream(...numbers: number[]): Source {
  let isCancelled = false
  const items = new ReadableStream<number>({
    start: (controller) => numbers.forEach((number) => controller.enqueue(number)),
    cancel: () => void (isCancelled = true),
  })
  return { items, isClosed: () => isCancelled && !items.locked }
}

function mappedStream(...numbers: number[]): Source {
  const source = nodeStream(...numbers)
  return { ...source, items: defineMapper<AsyncIterable<number>, AsyncIterable<number>>()(source.items) }
}

describe.each([
  ['a Node stream', nodeStream],
  ['a web stream', webStream],
  ['a mapped stream', mappedStream],
])('%s is closed', (_, open) => {
  test('by a cancel before the first read', async () => {
    const { items, isClosed } = open(0)
    await toStream(items).cancel()
    expect(isClosed()).toBe(true)
  })

  test('by a cancel while a read waits', async () => {
    const { items, isClosed } = open()
    const reader = toStream(items).getReader()
    const waiting = reader.read()
    await nextTurn()
    await reader.cancel()
    expect([isClosed(), await waiting]).toEqual([true, DONE])
  })

  test('by a return while a later read waits, which then ends without an error', async () => {
    const { items, isClosed } = open(0)
    const bits = toIterator(items)
    await bits.next()
    const waiting = bits.next()
    await nextTurn()
    await bits.return(undefined)
    expect([isClosed(), await waiting]).toEqual([true, DONE])
  })

  test('by an element that cannot be mapped', async () => {
    const { items, isClosed } = open(2)
    await expect(toIterator(items).next()).rejects.toMatchObject({ name: 'MappingError' })
    expect(isClosed()).toBe(true)
  })

  test('by leaving a loop', async () => {
    const { items, isClosed } = open(0, 1)
    for await (const bit of toIterator(items)) if (bit === 0) break
    expect(isClosed()).toBe(true)
  })

  test('by disposing of the iterator', async () => {
    const { items, isClosed } = open(0)
    await (toIterator(items) as any)[(Symbol as any).asyncDispose]()
    expect(isClosed()).toBe(true)
  })
})

test('a generator that is stopped while it waits ends at its next item, which is not mapped', async () => {
  let isClosed = false
  async function* slow() {
    try {
      await nextTurn()
      await nextTurn()
      yield 2
    } finally {
      isClosed = true
    }
  }
  const bits = toIterator(slow())
  const waiting = bits.next()
  await nextTurn()
  await bits.return(undefined)
  expect([isClosed, await waiting]).toEqual([true, DONE])
})

test("a server's request that is cancelled unread keeps its socket for the answer", async () => {
  const socket = new Socket()
  const request = Object.assign(new IncomingMessage(socket), { method: 'POST', httpVersion: '1.1' })
  await toStream(request).cancel()
  expect([request.destroyed, socket.destroyed]).toEqual([true, false])
})
