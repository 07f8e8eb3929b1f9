import { defineUpdater } from 'mapwright'
import { expect, test } from 'vitest'
import { mappingErrorOf } from '../../support/mapping-error.js'

abstract class Pet {
  name = 'old'
}
class Dog extends Pet {
  tricks = 0
}
class Cat extends Pet {
  lives = 9
}
class PetPatch {
  name?: string
}
class DogPatch extends PetPatch {
  tricks = 5
}
class CatPatch extends PetPatch {
  lives = 1
}

const patchDog = defineUpdater<DogPatch, Dog>()
const patchCat = defineUpdater<CatPatch, Cat>()
const patchPet = defineUpdater<PetPatch, Pet>({ variants: [patchDog, patchCat] })

test('a matching subclass updates in place, and the base patch fits all', () => {
  expect(patchPet(new Dog(), new DogPatch())).toEqual({ name: 'old', tricks: 5 })
  expect(patchPet(new Cat(), { name: 'new' })).toEqual({ name: 'new', lives: 9 })
})

test('a mismatch at the root throws', () => {
  const cat = new Cat()
  mappingErrorOf(() => patchPet(cat, new DogPatch()))
  expect(cat).toStrictEqual(new Cat())
})

test('a nested mismatch is replaced', () => {
  const listed = defineUpdater<{ pet: PetPatch }, { pet?: Pet }>({ variants: [patchDog, patchCat] })
  const used = defineUpdater<{ pet: PetPatch }, { pet?: Pet }>({ uses: [patchPet] })
  for (const update of [listed, used]) {
    const dog = new Dog()
    expect(update({ pet: dog }, { pet: new DogPatch() }).pet).toBe(dog)
    expect(update({ pet: dog }, { pet: new CatPatch() }).pet).toStrictEqual(Object.assign(new Cat(), { lives: 1 }))
    expect(update({}, { pet: new DogPatch() }).pet).toBeInstanceOf(Dog)
    mappingErrorOf(() => update({}, { pet: {} }))
  }
})

type Circle = { kind: 'circle'; color: string; radius: number }
type Square = { kind: 'square'; color: string; side: number }
type Shape = Circle | Square
type CirclePatch = { kind: 'circle'; color?: string; radius?: number }
type SquarePatch = { kind: 'square'; color?: string; side?: number }
const circle = (): Shape => ({ kind: 'circle', color: 'red', radius: 1 })

test('members of a tagged union pair up by tag', () => {
  const update = defineUpdater<{ shape: CirclePatch | SquarePatch }, { shape: Shape }>()
  const shape = circle()
  expect(update({ shape }, { shape: { kind: 'circle', radius: 2 } }).shape).toBe(shape)
  expect(shape).toStrictEqual({ ...circle(), radius: 2 })
  const square = { kind: 'square', color: 'blue', side: 3 } as const
  expect(update({ shape }, { shape: square }).shape).toStrictEqual(square)
  mappingErrorOf(() => update({ shape }, { shape: { kind: 'square', side: 3 } }))
})

test('at the root, another tag throws', () => {
  const plain = defineUpdater<CirclePatch | SquarePatch, Shape>()
  const listed = defineUpdater<CirclePatch | SquarePatch, Shape>({
    variants: [defineUpdater<CirclePatch, Circle>(), defineUpdater<SquarePatch, Square>()],
  })
  for (const update of [plain, listed]) {
    expect(update(circle(), { kind: 'circle', radius: 2 })).toStrictEqual({ ...circle(), radius: 2 })
    mappingErrorOf(() => update(circle(), { kind: 'square', color: 'blue', side: 3 }))
  }
})

test('a patch with no tag updates whichever member is there', () => {
  const recolor = defineUpdater<{ color?: string }, Shape>()
  const partial = defineUpdater<Partial<Shape>, Shape>()
  expect(recolor(circle(), { color: 'blue' })).toStrictEqual({ ...circle(), color: 'blue' })
  expect(partial(circle(), { color: 'blue' })).toStrictEqual({ ...circle(), color: 'blue' })
  expect(partial({ kind: 'square', color: 'red', side: 1 }, { color: 'blue' }).color).toBe('blue')
  expect(partial(circle(), { radius: 2 })).toStrictEqual({ ...circle(), radius: 2 })
  mappingErrorOf(() => partial(circle(), { kind: 'square', side: 2 }))
})

test('mergeBy replaces an element whose variant has changed', () => {
  type Keyed<T> = T & { id: number }
  const update = defineUpdater<Keyed<CirclePatch | SquarePatch>[], Keyed<Shape>[]>({ mergeBy: 'id' })
  const shapes = [1, 2].map((id) => ({ ...circle(), id }))
  const [first] = shapes
  const square = { id: 2, kind: 'square', color: 'blue', side: 3 } as const
  update(shapes, [{ id: 1, kind: 'circle', radius: 2 }, square])
  expect(shapes).toStrictEqual([{ ...circle(), id: 1, radius: 2 }, square])
  expect(shapes[0]).toBe(first)
})

test('one patch type with an optional tag serves all members', () => {
  type Flat = { kind?: 'circle' | 'square'; color?: string; radius?: number; side?: number }
  const update = defineUpdater<{ shape: Flat }, { shape: Shape }>()
  const shape = circle()
  expect(update({ shape }, { shape: { radius: 2 } }).shape).toBe(shape)
  expect(update({ shape }, { shape: { kind: 'circle', color: 'blue' } }).shape).toBe(shape)
  expect(shape).toStrictEqual({ kind: 'circle', color: 'blue', radius: 2 })
  const square = { kind: 'square', color: 'red', side: 3 } as const
  expect(update({ shape }, { shape: { ...square, radius: 1 } }).shape).toStrictEqual(square)
})

test('a union updater in uses replaces a nested mismatch', () => {
  const patchShape = defineUpdater<CirclePatch | SquarePatch, Shape>()
  const update = defineUpdater<{ shape: CirclePatch | SquarePatch }, { shape: Shape }>({ uses: [patchShape] })
  const square = { kind: 'square', color: 'red', side: 3 } as const
  expect(update({ shape: circle() }, { shape: square }).shape).toStrictEqual(square)
})
