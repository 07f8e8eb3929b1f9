import { defineAsyncMapper, defineMapper } from 'mapwright'
import { expect, test } from 'vitest'
import { mappingErrorOf } from '../../support/mapping-error.js'

class Fruit {
  name = 'fruit'
}
class Apple extends Fruit {
  crisp = true
}
class Gala extends Apple {}
class Banana extends Fruit {
  curve = 3
}

class FruitDto {
  name!: string
}
class AppleDto extends FruitDto {
  crisp!: boolean
}
class GalaDto extends AppleDto {}
class BananaDto extends FruitDto {
  curve!: string
}

const toApple = defineMapper<Apple, AppleDto>()
const toGala = defineMapper<Gala, GalaDto>()
const toBanana = defineMapper<Banana, BananaDto>()
const fruits = [new Fruit(), new Apple(), new Gala(), new Banana()]
const classesOf = (list: readonly object[]) => list.map(({ constructor }) => constructor)

test('the most specific variant wins in any order, and the rest maps as the base', () => {
  const forward = defineMapper<Fruit, FruitDto>({ variants: [toApple, toGala, toBanana] })
  const backward = defineMapper<Fruit, FruitDto>({ variants: [toBanana, toGala, toApple] })
  expect(classesOf(fruits.map(forward))).toEqual([FruitDto, AppleDto, GalaDto, BananaDto])
  expect(classesOf(fruits.map(backward))).toEqual([FruitDto, AppleDto, GalaDto, BananaDto])
  expect(forward(new Banana())).toEqual({ name: 'fruit', curve: '3' })
})

test('variants apply in fields and collections', () => {
  const toBowl = defineMapper<{ best: Fruit | null; all: Fruit[] }, { best: FruitDto | null; all: FruitDto[] }>({
    variants: [toApple, toBanana],
  })
  const bowl = toBowl({ best: new Banana(), all: fruits })
  expect(classesOf([bowl.best!, ...bowl.all])).toEqual([BananaDto, FruitDto, AppleDto, AppleDto, BananaDto])
  expect(toBowl({ best: null, all: [] }).best).toBeNull()
})

test("the mapper's own rules hold for the base alone, and its hooks for all", () => {
  const seen: string[] = []
  const toFruit = defineMapper<Fruit, FruitDto>({
    variants: [toApple],
    fields: { name: { value: 'other' } },
    after: (dto) => void seen.push(dto.name),
  })
  expect([new Fruit(), new Apple()].map(toFruit).map(({ name }) => name)).toEqual(['other', 'fruit'])
  expect(seen).toEqual(['other', 'fruit'])
})

test("with an abstract target, unknownVariant: 'throw' throws for the rest", () => {
  abstract class Label {
    name!: string
  }
  class AppleLabel extends Label {}
  const toLabel = defineMapper<Fruit, Label>({ variants: [defineMapper<Apple, AppleLabel>()], unknownVariant: 'throw' })
  expect(toLabel(new Gala())).toBeInstanceOf(AppleLabel)
  const banana = new Banana()
  expect(mappingErrorOf(() => toLabel(banana)).value).toBe(banana)
})

test('subclasses map to the members of a tagged union and back', () => {
  type Json = { kind: 'apple'; name: string; crisp: boolean } | { kind: 'banana'; name: string; curve: number }
  const appleToJson = defineMapper<Apple, Json & { kind: 'apple' }>({ fields: { kind: { value: 'apple' } } })
  const bananaToJson = defineMapper<Banana, Json & { kind: 'banana' }>({ fields: { kind: { value: 'banana' } } })
  const toJson = defineMapper<Fruit, Json>({ variants: [appleToJson, bananaToJson], unknownVariant: 'throw' })
  const fromJson = defineMapper<Json, Fruit>({ inverseOf: toJson })
  expect(toJson(new Banana())).toStrictEqual({ kind: 'banana', name: 'fruit', curve: 3 })
  expect(fromJson(toJson(new Banana()))).toStrictEqual(new Banana())
  expect(fromJson(toJson(new Apple()))).toStrictEqual(new Apple())
})

test('a union of a class and its subclass', () => {
  const toDto = defineMapper<Apple | Banana, AppleDto | BananaDto>({ variants: [toApple, toGala, toBanana] })
  expect(classesOf([new Apple(), new Gala(), new Banana()].map(toDto))).toEqual([AppleDto, GalaDto, BananaDto])
})

test('a plain function is a variant, and an async one is awaited', async () => {
  const loadBanana = async (banana: Banana) => toBanana(banana)
  const toFruits = defineAsyncMapper<Fruit[], FruitDto[]>({ variants: [toApple, loadBanana] })
  expect(classesOf(await toFruits(fruits))).toEqual([FruitDto, AppleDto, AppleDto, BananaDto])
})

test("with copy: 'deep', variants keep the subclass of a clone", () => {
  const cloneApple = defineMapper<Apple, Apple>()
  const clone = defineMapper<Fruit[], Fruit[]>({ copy: 'deep', variants: [cloneApple] })
  const apple = new Apple()
  expect(clone([apple])).toStrictEqual([apple])
  expect(clone([apple])[0]).not.toBe(apple)
})
