import { split } from '../../config/rule-tree.js'
import { known } from '../../support/lazy.js'
import type { Shape } from '../../types/shape.js'
import type { Mapping } from '../mapping.js'
import { inputOf, sidesOf } from '../nodes.js'
import type { Pair } from '../pair.js'
import { treeOf } from '../rules.js'
import { RULES_ALONE } from './field-value.js'
import { matchField } from './field.js'
import { openObject } from './open-object.js'

/** The value that a field of this name and type would get from the pair's source, if it would get one. */
export function matchOneField(pair: Pair, name: string, shape: Shape): Mapping | undefined {
  const member = { name, shape: known(shape), need: 'required', via: 'field', certainty: 'declared' } as const
  const { field } = matchField(member, split(treeOf(pair), [name]).byName.get(name) ?? [], openObject(pair))
  const { mapping, rules, faults } = field
  const anchorsInput = pair.source.id !== RULES_ALONE
  return (
    mapping && {
      kind: 'take',
      ...sidesOf(pair),
      target: shape,
      value: inputOf(pair),
      anchorsInput,
      mapping,
      rules,
      faults,
    }
  )
}
