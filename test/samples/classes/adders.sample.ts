import { defineMapper } from 'mapwright'
import { expect, test } from 'vitest'

class Child {
  parent?: Family
  constructor(readonly name: string) {}
}

class Family {
  #children: Child[] = []
  get children(): readonly Child[] {
    return this.#children
  }
  addChild(child: Child) {
    child.parent = this
    this.#children.push(child)
  }
}

test('a getter-only collection is filled through its adder', () => {
  const toFamily = defineMapper<{ children: { name: string }[] | null }, Family>({
    fields: { 'children.parent': { ignore: true } },
  })
  const family = toFamily({ children: [{ name: 'Ada' }] })
  expect(family.children).toHaveLength(1)
  expect(family.children[0]!.parent).toBe(family)
  expect(toFamily({ children: null }).children).toEqual([])
})

test('without an adder it is filled in place', () => {
  class Bag {
    #tags = new Set<string>()
    #counts = new Map<string, number>()
    readonly sizes: number[] = []
    get tags() {
      return this.#tags
    }
    getCounts() {
      return this.#counts
    }
  }
  const toBag = defineMapper<{ tags: string[]; counts: Record<string, string>; sizes?: string[] }, Bag>()
  const bag = toBag({ tags: ['a'], counts: { a: '1' }, sizes: ['2'] })
  expect([bag.tags, bag.getCounts(), bag.sizes]).toEqual([new Set(['a']), new Map([['a', 1]]), [2]])
})

class Basket {
  items: string[] = []
  addItem(item: string) {
    this.items.push(`added ${item}`)
  }
  addItems(items: string[]) {
    this.items.push(...items)
  }
}

test("a writable collection is assigned, unless collections is 'adder'", () => {
  type Source = { items: number[] }
  expect(defineMapper<Source, Basket>()({ items: [1] }).items).toEqual(['1'])
  expect(defineMapper<Source, Basket>({ collections: 'adder' })({ items: [1] }).items).toEqual(['added 1'])
})

test('an adder needs no getter', () => {
  class Mail {
    text = ''
    addRecipient(name: string) {
      this.text += `to ${name};`
    }
  }
  const toMail = defineMapper<{ recipients: Set<string> }, Mail>({ fields: { text: { ignore: true } } })
  expect(toMail({ recipients: new Set(['a', 'b']) }).text).toBe('to a;to b;')
})
