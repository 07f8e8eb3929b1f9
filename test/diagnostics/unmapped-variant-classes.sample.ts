import { defineMapper, defineUpdater } from 'mapwright'

class Fruit {
  name = ''
}
class Apple extends Fruit {
  crisp = true
}
abstract class Label {
  name!: string
}
class AppleLabel extends Label {}
const toAppleLabel = defineMapper<Apple, AppleLabel>()
const toOtherLabel = defineMapper<Apple, AppleLabel>({ fields: { name: { value: 'other' } } })

// error:24 unmapped-variant: Fruit may be none of the variants, and cannot itself become Label.
export const toLabel = defineMapper<Fruit, Label>({ variants: [toAppleLabel] })

// error ambiguous-converter: toAppleLabel and toOtherLabel fit
export const toEither = defineMapper<Fruit, Label>({ variants: [toAppleLabel, toOtherLabel], unknownVariant: 'throw' })

type Shape = { kind: 'circle'; radius: number } | { kind: 'square'; side: number }
// error unmapped-variant: has no partner in Shape
export const patchShape = defineUpdater<{ kind: 'circle'; radius?: number } | { kind: 'star' }, Shape>()
