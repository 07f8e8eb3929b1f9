import { defineMapper } from 'mapwright'

interface Reading {
  id: number
  sensor: string
  raw: number[]
}
interface ReadingDto {
  id: number
  sensor: string
}

export const mapIterable = defineMapper<Iterable<Reading>, Iterable<ReadingDto>>()
export const mapAsyncIterable = defineMapper<AsyncIterable<Reading>, AsyncIterable<ReadingDto>>()
export const mapReadableStream = defineMapper<ReadableStream<Reading>, ReadableStream<ReadingDto>>()
