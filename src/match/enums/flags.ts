// A numeric enum with a member that is written as a shift is a set of flags: any combination of its members is one too.
import { literalsOf } from '../../model/tags.js'
import type { Shape } from '../../types/shape.js'
import { membersOf, primitiveOf } from '../../types/shapes.js'
import type { Mapping, Of } from '../mapping.js'
import { sidesOf } from '../nodes.js'
import type { Pair } from '../pair.js'
import { takesAny } from './options.js'

type Bits = readonly [from: number, to: number]

/** The members' values, if the type is all of such an enum. `Access.Read | Access.Write` as a type is just those two. */
export function flagsOf(shape: Shape): number[] | undefined {
  const members = literalsOf(shape)
  const owner = members[0]?.member?.owner
  const isWhole =
    members.length === membersOf(shape).length &&
    members.every(({ value, member }) => typeof value === 'number' && member?.owner.name === owner?.name) &&
    members[0]?.member?.flagCount?.() === members.length
  return isWhole ? members.map(({ value }) => value as number) : undefined
}

/** A number that is written in the config, such as a default of 3, and that is a combination of the target's flags. */
export function isCombination({ source, target }: Pair): boolean {
  const value = source.kind === 'literal' && !source.member ? source.value : undefined
  if (typeof value !== 'number') return false
  return flagsOf(target)?.reduce((known, bits) => ((value & bits) === bits ? known | bits : known), 0) === value
}

/** Where a look-up of the declared members finds none, the value may still be a combination of them. */
export function withCombinations(mapping: Mapping, pair: Pair): Mapping {
  const { source, target, position } = pair
  if (mapping.kind !== 'switch' || mapping.on.kind !== 'input' || primitiveOf(source) !== 'number') return mapping
  const isOpen = source.kind === 'primitive'
  const applies = isOpen ? flagsOf(target) : flagsOf(source) && (takesAny('number', target) || flagsOf(target))
  if (!applies) return mapping
  const conversion = {
    from: 'flags',
    to: 'flags',
    flags: bitsOf(mapping),
    locale: '',
    timeZone: '',
    blame: position.blame,
  }
  const combined: Mapping = { kind: 'convert', ...sidesOf(pair), conversion }
  const { otherwise } = mapping
  return {
    ...mapping,
    otherwise:
      otherwise.kind === 'fail' ? combined : { kind: 'recover', ...sidesOf(pair), mapping: combined, otherwise },
  }
}

/** A member that is rejected, or that gives no number, has no part in a combination. */
function bitsOf({ cases }: Of<'switch'>): Bits[] {
  return cases.flatMap(({ keys, mapping }) =>
    keys.flatMap(({ value }): Bits[] => {
      const result = mapping.kind === 'copy' ? value : mapping.kind === 'constant' ? mapping.value : undefined
      return typeof value === 'number' && value !== 0 && typeof result === 'number' ? [[value, result]] : []
    }),
  )
}
