// The keys of a form that go on after one name are a form again, of the same kind.
import { isDictionary, platformOf } from '../../model/classify.js'
import { mainIndexOf } from '../../model/dictionaries.js'
import { known } from '../../support/lazy.js'
import { capitalize } from '../../support/names.js'
import type { ObjectShape, Shape } from '../../types/shape.js'
import { objectShape } from '../../types/shapes.js'
import { isInParser, type Pair } from '../pair.js'

/** Each prefix gets code of its own, so in a recursive type they have to end. */
const LONGEST_PREFIX = 2

interface NestedForm extends ObjectShape {
  /** The form that all its keys come from. */
  readonly whole: ObjectShape
  /** The names that lead here, for an error to name a key in full. */
  readonly prefix: readonly string[] | undefined
}

const isNested = (shape: Shape): shape is NestedForm => 'whole' in shape

/** The type of the form under `name`, from which `wanted` is to be made. */
export function nestedForm(owner: ObjectShape, name: string, wanted: Shape | undefined, pair: Pair): Shape {
  const { whole, prefix: above } = isNested(owner) ? owner : { whole: owner, prefix: [] }
  const platform = platformOf(whole)
  // What a subclass or a record declares is about the outermost keys.
  const isPlain = whole.platform !== undefined || isDictionary(whole)
  const recurs = pair.position.ownPairs.some(({ source, target }) => source.id === whole.id && target.id === wanted?.id)
  if (isPlain && recurs) return whole
  // A parser's issues have paths.
  const isNamed = above && above.length < LONGEST_PREFIX && !isInParser(pair)
  const prefix = isNamed ? [...above, name] : undefined
  const id = `part of ${whole.id} ${JSON.stringify(prefix)}`
  const indexes = platform ? [] : [mainIndexOf(whole.members())!]
  const bare = { ...objectShape(id, whole.text, known({ properties: [], indexes, signatures: [] })), platform }
  const nested: NestedForm = { ...(isPlain ? whole : bare), id, whole, prefix }
  return nested
}

/** A key of this form as the sender has to write it. */
export function fullKey(owner: Shape, key: string, { rules }: Pair): string {
  const names = [...((isNested(owner) && owner.prefix) || []), key]
  const isFlat = rules.settings.flatten?.value && !names.some((name) => name.endsWith('[]'))
  return names.reduce((left, right) => (isFlat ? left + capitalize(right) : `${left}.${right}`))
}
