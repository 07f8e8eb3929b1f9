import { defineUpdater } from 'mapwright'
import { expect, test } from 'vitest'
import { mappingErrorOf } from '../../support/mapping-error.js'

class Money {
  constructor(
    readonly amount: number,
    readonly currency: string,
  ) {}
  plus(other: Money) {
    return new Money(this.amount + other.amount, this.currency)
  }
}
class Brand {
  constructor(public name: string) {}
}
class Product {
  #title = 'old'
  price = new Money(1, 'EUR')
  brand = new Brand('old')
  maker?: Brand
  getTitle() {
    return this.#title
  }
  setTitle(title: string) {
    this.#title = title
  }
}

test('setters are called, and an absent instance is constructed', () => {
  const update = defineUpdater<{ title?: string; maker?: { name: string } | null }, Product>()
  const product = update(new Product(), { title: 'new', maker: { name: 'Acme' } })
  expect([product.getTitle(), product.maker]).toStrictEqual(['new', new Brand('Acme')])
  expect(update(product, { maker: null }).maker).toBeUndefined()
})

test('an immutable value is replaced', () => {
  const update = defineUpdater<{ price?: { amount: string; currency?: string } }, Product>()
  expect(update(new Product(), { price: { amount: '2', currency: 'NOK' } }).price).toStrictEqual(new Money(2, 'NOK'))
  expect(mappingErrorOf(() => update(new Product(), { price: { amount: '2' } })).field).toBe('currency')
})

test('an instance of the field’s own class changes the reference, not the instance that was there', () => {
  const product = new Product()
  const [before, brand] = [product.brand, new Brand('new')]
  defineUpdater<Partial<Product>, Product>()(product, { brand })
  expect(product.brand).toBe(brand)
  expect(before.name).toBe('old')
})

test('a getter of the target runs only for a patch that mentions its field', () => {
  class Lazy {
    name = ''
    get brand(): Brand {
      throw new Error('Not loaded')
    }
    set brand(_: Brand) {}
  }
  expect(defineUpdater<{ name: string; brand?: { name: string } }, Lazy>()(new Lazy(), { name: 'a' }).name).toBe('a')
})

test('an object that cannot be created is updated, and a relation that was not loaded throws', () => {
  abstract class Engine {
    power = 1
  }
  class Diesel extends Engine {}
  class Car {
    engine!: Engine
  }
  const update = defineUpdater<{ engine: { power: number } }, Car>({ nullChecks: 'always' })
  expect(update({ engine: new Diesel() }, { engine: { power: 2 } }).engine.power).toBe(2)
  expect(mappingErrorOf(() => update(new Car(), { engine: { power: 2 } })).field).toBe('engine')
})
