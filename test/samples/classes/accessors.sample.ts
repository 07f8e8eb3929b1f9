import { EventEmitter } from 'node:events'
import { defineMapper } from 'mapwright'
import { expect, test } from 'vitest'

class Bean {
  #name = ''
  #active = false
  #age = 0
  #nickname: string | undefined
  get name() {
    return this.#name
  }
  set name(name: string) {
    this.#name = name
  }
  isActive() {
    return this.#active
  }
  setActive(active: boolean) {
    this.#active = active
  }
  getAge() {
    return this.#age
  }
  age(age: number): this {
    this.#age = age
    return this
  }
  hasNickname() {
    return this.#nickname !== undefined
  }
  getNickname() {
    if (this.#nickname === undefined) throw new Error('No nickname')
    return this.#nickname
  }
  setNickname(nickname: string) {
    this.#nickname = nickname
  }
}

interface Plain {
  name: string
  active: boolean
  age: number
  nickname?: string
}

const toPlain = defineMapper<Bean, Plain>()
const toBean = defineMapper<Plain, Bean>({ fields: { nickname: { default: 'none' } } })

test('setters, setX and fluent methods are written; getters, getX and isX are read', () => {
  const plain = { name: 'Ada', active: true, age: 36, nickname: 'Countess' }
  expect(toPlain(toBean(plain))).toStrictEqual(plain)
})

test('getX is not called when hasX says no', () => {
  expect(toPlain(new Bean())).toStrictEqual({ name: '', active: false, age: 0 })
})

test('private, protected, static, getter-only and readonly members are not written', () => {
  class Guarded {
    static count = 0
    private secret = 'kept'
    protected level = 1
    readonly kind: string = 'kept'
    open = ''
    handle = () => this.secret
    get computed() {
      return 'kept'
    }
  }
  const source = { count: 9, secret: 'x', level: 9, kind: 'x', computed: 'x', open: 'written', handle: () => 'x' }
  const guarded = defineMapper<typeof source, Guarded>()(source)
  expect(guarded).toMatchObject({ secret: 'kept', level: 1, kind: 'kept', computed: 'kept', open: 'written' })
  expect([Guarded.count, guarded.handle()]).toEqual([0, 'kept'])
})

test('what a class inherits from the platform is not missed', () => {
  class Refusal extends Error {
    constructor(
      readonly code: number,
      message: string,
    ) {
      super(message)
    }
  }
  class Job extends EventEmitter {
    id!: number
  }
  const refusal = defineMapper<{ code: number; message: string }, Refusal>()({ code: 403, message: 'No' })
  expect([refusal.code, refusal.message, refusal.name]).toEqual([403, 'No', 'Error'])
  expect(defineMapper<{ id: number }, Job>()({ id: 1 }).id).toBe(1)
})

test('a getter of the source runs once', () => {
  class Counter {
    reads = 0
    get next(): { value: number } | null {
      return { value: ++this.reads }
    }
  }
  expect(defineMapper<Counter, { next?: { value: string } }>()(new Counter())).toEqual({ next: { value: '1' } })
})

test('what an immutable class returns from a fluent method is the result', () => {
  class Query {
    readonly size: number = 0
    limit(size: number): Query {
      return Object.assign(new Query(), { size })
    }
  }
  expect(defineMapper<{ limit: number }, Query>()({ limit: 5 })).toEqual({ size: 5 })
})

test('dependsOn orders the writes', () => {
  class Log {
    readonly written: string[] = []
    setFull(text: string) {
      this.written.push(text)
    }
    setLast(text: string) {
      this.written.push(text)
    }
    setFirst(text: string) {
      this.written.push(text)
    }
  }
  const toLog = defineMapper<{ full: string; last: string; first: string }, Log>({
    fields: { full: { dependsOn: ['last'] }, last: { dependsOn: ['first'] } },
  })
  expect(toLog({ full: 'full', last: 'last', first: 'first' }).written).toEqual(['first', 'last', 'full'])
})

test('dependsOn orders the conversions of arguments and of plain fields', () => {
  class Pair {
    constructor(
      readonly a: number,
      readonly b: number,
    ) {}
  }
  let turn = 0
  const next = (start: number) => start + ++turn
  type Source = { a: number; b: number }
  const toPair = defineMapper<Source, Pair>({ fields: { a: { using: next, dependsOn: ['b'] }, b: { using: next } } })
  const toPlainPair = defineMapper<Source, Source>({
    fields: { a: { using: next, dependsOn: ['b'] }, b: { using: next } },
  })
  expect(toPair({ a: 0, b: 0 })).toEqual({ a: 2, b: 1 })
  expect(toPlainPair({ a: 0, b: 0 })).toEqual({ a: 4, b: 3 })
})

test("onNull: 'skip' leaves a setter uncalled", () => {
  class Message {
    readonly calls: string[] = []
    setName(name: string): void {
      this.calls.push(name)
    }
    set note(note: string) {
      this.calls.push(note)
    }
  }
  type Source = { name?: string; note: string | null }
  const toMessage = defineMapper<Source, Message>({ onNull: 'skip', fields: { calls: { ignore: true } } })
  expect(toMessage({ note: null }).calls).toEqual([])
  expect(toMessage({ name: 'a', note: 'b' }).calls.toSorted()).toEqual(['a', 'b'])
})

test('a class with methods is still built inside Readonly', () => {
  class Counter {
    count = 0
    next(): number {
      return this.count + 1
    }
  }
  expect(defineMapper<{ count: string }, Readonly<Counter>>()({ count: '1' }).next()).toBe(2)
})
