import { orThrowing, unmappedVariant } from '../../diagnostics/value-problems.js'
import { type Summary, summaryOf, unitValue } from '../../model/tags.js'
import type { Shape } from '../../types/shape.js'
import { allows, isAbsent } from '../../types/shapes.js'
import { referenceTo, unreachable } from '../converters/calls.js'
import { type Describe, refuse } from '../faults.js'
import type { Mapping, Test, Value } from '../mapping.js'
import { allOf, anyOf, fail, obeying, property } from '../nodes.js'
import type { Pair } from '../pair.js'

/** There is no test. Without a `problem`, nothing in the types tells the two apart. */
export interface NoTest {
  readonly problem?: Describe
}

/** `hasOthers` says that the source may also be something that does map. */
export function leaveUnmapped(pair: Pair, reason: string, hasOthers = false): Mapping {
  const { unknownVariant } = pair.rules.settings
  if (unknownVariant?.value === 'throw') return obeying(fail(pair, 'a variant that has a mapping'), unknownVariant)
  return refuse(pair, (subject) => {
    const problem = unmappedVariant(subject, reason, pair.source.kind === 'object' && !pair.source.platform)
    return hasOthers ? { ...problem, ...orThrowing(problem) } : problem
  })
}

/** The mapping of one member of a union. To throw for it is worth offering only if some other member maps. */
export function amongOthers(mapping: Mapping, hasOthers: () => boolean): Mapping {
  if (mapping.kind !== 'refused') return mapping
  const faults = mapping.faults?.map((fault) => ({
    ...fault,
    describe() {
      const finding = fault.describe()
      return fault.code === 'unmapped-variant' && hasOthers() ? { ...finding, ...orThrowing(finding) } : finding
    },
  }))
  return { ...mapping, faults }
}

/** Tests whether a value of type `base` is of the narrower type: by class, by tag, or by a key that it adds. */
export function testForSubtype(on: Value, narrow: Shape, base: Shape, pair: Pair): Test | NoTest {
  const { model } = pair.matcher
  if (narrow.kind === 'union') {
    const tests = narrow.members.map((each) => testForSubtype(on, each, base, pair))
    return tests.find((test) => !('kind' in test)) ?? anyOf(tests as Test[])
  }
  if (narrow.kind !== 'object') return {}
  if (narrow.classSide) {
    const of = referenceTo(narrow, pair)
    return of ? { kind: 'instance', on, of } : { problem: unreachable(narrow) }
  }
  const own = summaryOf(narrow, model)
  const wide: Summary = base.kind === 'object' ? summaryOf(base, model) : new Map()
  const tests = [tagTests(on, own, wide), keyTests(on, own, wide)].find(({ length }) => length > 0)
  return tests ? allOf(tests) : {}
}

/** A tag is a field of literals that the subtype narrows, or one literal that it adds. */
function tagTests(on: Value, own: Summary, wide: Summary): Test[] {
  return [...own].flatMap(([name, { units, shape }]): Test[] => {
    if (!units || units.some(isAbsent) || shape.id === 'boolean') return []
    const isTag = wide.has(name) ? wide.get(name)!.shape.id !== shape.id : units.length === 1
    return isTag
      ? [{ kind: 'equals', on: property(on, name), oneOf: units.map((unit) => ({ value: unitValue(unit) })) }]
      : []
  })
}

function keyTests(on: Value, own: Summary, wide: Summary): Test[] {
  const added = [...own].filter(([name, { optional }]) => !optional && (wide.get(name)?.optional ?? true))
  return added.map(([name, { shape }]) => ({ kind: 'key', on, name, by: allows(shape, 'undefined') ? 'in' : 'value' }))
}
