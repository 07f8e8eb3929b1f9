import { defineMapper } from 'mapwright'
import { expect, test } from 'vitest'

class Box<T> {
  #size = ''
  #content!: T
  get size(): string {
    return this.#size
  }
  set size(size: number | string) {
    this.#size = `${typeof size} ${size}`
  }
  get content(): T {
    return this.#content
  }
  set content(content: T) {
    this.#content = content
  }
}

test('a setter gets what it declares that it takes', () => {
  const box = defineMapper<{ size: number; content: string }, Box<number>>()({ size: 2, content: '3' })
  expect([box.size, box.content]).toEqual(['number 2', 3])
})
