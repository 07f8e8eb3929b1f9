import { dependencyCycle, unknownTarget } from '../../diagnostics/field-problems.js'
import type { Shape } from '../../types/shape.js'
import { faultAt } from '../faults.js'
import type { Fault } from '../mapping.js'
import type { MatchedField } from './field.js'

/** Fields with `dependsOn` come last, each after those that it names. */
export function inWritingOrder(
  fields: readonly MatchedField[],
  target: Shape,
): { ordered: readonly MatchedField[]; faults: (Fault | undefined)[] } {
  const faults: (Fault | undefined)[] = []
  if (!fields.some(({ field }) => field.isOrdered)) return { ordered: fields, faults }
  const ordered = new Set(fields.filter(({ field }) => !field.isOrdered))
  const names = fields.map(({ field }) => field.member.name)
  const add = (each: MatchedField, waiting: readonly MatchedField[]): void => {
    if (ordered.has(each)) return
    if (waiting.includes(each)) {
      const loop = [...waiting.slice(waiting.indexOf(each)), each].map(({ field }) => field.member.name)
      return void faults.push(faultAt(each.pair, ({ path }) => dependencyCycle(loop, path)))
    }
    const { value, origin } = each.node.options.dependsOn!
    for (const name of value) {
      const needed = fields[names.indexOf(name)]
      const sides = { ...each.pair, target }
      if (needed) add(needed, [...waiting, each])
      else if (origin !== 'mapper')
        faults.push(faultAt(sides, (subject) => unknownTarget(name, subject.targetType, names)))
    }
    ordered.add(each)
  }
  for (const each of fields) add(each, [])
  return { ordered: [...ordered], faults }
}
