// A field's `check`, and the brands that only such a check can confirm.
import { impliedOption, type Option } from '../../config/config.js'
import { uncheckedBrand } from '../../diagnostics/data-problems.js'
import type { PrimitiveShape, Shape } from '../../types/shape.js'
import { mayBeAbsent, membersOf, present, primitiveShape, unionOf } from '../../types/shapes.js'
import { callGuarded } from '../converters/hooks.js'
import { refuse } from '../faults.js'
import { holderOf } from '../fields/field-value.js'
import type { Mapping, Value } from '../mapping.js'
import { copy, obeying, sidesOf } from '../nodes.js'
import { inRegion, narrowed, type Pair, type Strategy, withOwn, withRules } from '../pair.js'

/** The check has to see the patched value before anything is written, so an updater patches a copy and puts that in. */
export function matchChecked(pair: Pair, check: Option<'check'>): Mapping {
  const { target, position, matcher } = pair
  const immutable = pair.rules.settings.immutable?.value
    ? pair.rules.settings.immutable
    : impliedOption('immutable', true)
  const copying = pair.update ? withRules(pair, { settings: { ...pair.rules.settings, immutable } }) : pair
  const inner = inRegion(withOwn(copying, { check: undefined }), {
    acceptsBrands: true,
    isParsed: false,
  })
  const value: Value = { kind: 'input', shape: present(target) }
  const call = callGuarded(check.value, [value, holderOf(check, pair) ?? value], pair, 0)
  const requires = mayBeAbsent(target) ? [value] : []
  const guard = (each: Value): Value =>
    each.kind === 'await' ? { ...each, value: guard(each.value) } : each.kind === 'call' ? { ...each, requires } : each
  const mapping = matcher.match(inner)
  return obeying<Mapping>(
    { kind: 'check', ...sidesOf(pair), mapping, verdict: guard(call), blame: position.blame },
    check,
  )
}

function isBrand(shape: Shape): shape is PrimitiveShape {
  return shape.kind === 'primitive' && shape.refined && !shape.template
}

export const confirmBrand: Strategy = (pair) => {
  const { source, target, position, matcher } = pair
  const { isParsed, acceptsBrands } = position.region
  if (!isParsed && !acceptsBrands) return undefined
  if (source.kind === 'unknown' || !membersOf(target).some(isBrand)) return undefined
  if (!acceptsBrands) return membersOf(source).some(isBrand) ? refuse(pair, uncheckedBrand) : undefined
  if (matcher.model.types.isAssignable(source, target)) return undefined
  const plain = unionOf(membersOf(target).map((each) => (isBrand(each) ? primitiveShape(each.primitive) : each)))
  const first = matcher.match(narrowed(pair, { target: plain }))
  return { kind: 'pipe', ...sidesOf(pair), first, second: copy({ source: target, target }, 'primitive') }
}
