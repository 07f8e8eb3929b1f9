import { dependencyCycle, unknownTarget } from '../../diagnostics/field-problems.js'
import { type Pair, refuse, report } from '../site.js'
import type { Field } from './fields.js'

/** Fields with `dependsOn` come last, each after those that it names. */
export async function inWritingOrder(fields: readonly Field[], pair: Pair): Promise<Field[]> {
  if (!fields.some(({ rule }) => rule?.dependsOn)) return [...fields]
  const ordered = new Set(fields.filter(({ rule }) => !rule?.dependsOn))
  const names = fields.map(({ slot }) => slot.name)
  const add = async (field: Field, waiting: readonly Field[]): Promise<void> => {
    if (ordered.has(field)) return
    const sides = { ...pair, site: field.site }
    if (waiting.includes(field)) {
      const loop = [...waiting.slice(waiting.indexOf(field)), field].map(({ slot }) => slot.name)
      return refuse(sides, () => dependencyCycle(loop))
    }
    for (const name of field.rule?.dependsOn ?? []) {
      const needed = fields[names.indexOf(name)]
      if (needed) await add(needed, [...waiting, field])
      else if (!field.rule!.isInherited)
        await report(sides, (subject) => unknownTarget(name, subject.targetType, names))
    }
    ordered.add(field)
  }
  for (const field of fields) await add(field, [])
  return [...ordered]
}
