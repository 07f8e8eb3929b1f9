// All the keys of a form become a record or a map, where that takes more than converting each value.
import { entryTypesOf } from '../../model/dictionaries.js'
import { formOf } from '../../model/forms.js'
import type { ObjectShape, Shape } from '../../types/shape.js'
import { isTop, listShape, present, STRING } from '../../types/shapes.js'
import { inputOf, take } from '../nodes.js'
import { narrowed, type Strategy } from '../pair.js'
import { skipsBlank } from './blank.js'
import { canMake, layoutOf } from './layout.js'
import { nestedForm } from './nested-form.js'

export const formIntoEntries: Strategy = (pair) => {
  const { source, target, position, rules, matcher } = pair
  const [, held] = entryTypesOf(target) ?? []
  const form = held && formOf(source)
  if (!form) return undefined
  // The entries of any but a `FormData` can be mapped as they are, if their values fit or the config has its own way.
  const given = form.kind === 'query' ? listShape(STRING) : STRING
  const isRuled = rules.object ?? rules.own.using
  if (form.kind !== 'FormData' && (isRuled || form.holdsFiles || canMake(present(held), given, pair))) return undefined
  const nested = (wanted: Shape): Shape => nestedForm(source as ObjectShape, '*', wanted, pair)
  const { layout, shape } = layoutOf(target, {
    form: { ...form, holdsFiles: form.holdsFiles && !isTop(held) },
    pair,
    nested,
  })
  const access = { kind: 'branch', from: form.kind, layout, skipsBlank: skipsBlank(pair) } as const
  const value = { kind: 'read', holder: inputOf(pair), access, shape, blame: position.blame } as const
  return take(pair, value, matcher.match(narrowed(pair, { source: shape })))
}
