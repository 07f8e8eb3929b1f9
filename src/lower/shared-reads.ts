import { declare } from '../emit/build.js'
import type { Expr, Statement } from '../emit/code.js'
import type { Field, Value } from '../match/mapping.js'
import { groupBy } from '../support/collections.js'
import type { Context } from './context.js'
import { keyOfRead, lowerValue } from './values.js'

/** The reads that run code of the source's, such as `getProps()`, on the way to a value. Outer ones come first. */
function costlyReads(value: Value): Value[] {
  if (value.kind === 'filter' || value.kind === 'await') return costlyReads(value.value)
  if (value.kind === 'join') return value.values.flatMap(costlyReads)
  if (value.kind !== 'read') return []
  const { access } = value
  const isCostly =
    access.kind === 'method' || access.kind === 'tested' || (access.kind === 'property' && access.isGetter)
  return isCostly ? [...costlyReads(value.holder), value] : costlyReads(value.holder)
}

/** Calls a getter once that several fields read through. */
export function shareReads(fields: readonly Field[], input: Expr, outer: Context): [Context, Statement[]] {
  const reads = fields.flatMap(({ mapping }) => (mapping?.kind === 'take' ? costlyReads(mapping.value) : []))
  const shared = new Map<string, Expr>()
  const context = { ...outer, shared: reads.length > 1 ? shared : undefined }
  const statements = [...groupBy(reads, keyOfRead)].flatMap(([key, [read, again]]) => {
    if (key === undefined || !again) return []
    const value = lowerValue(read!, input, context)
    const { access } = read as Extract<Value, { kind: 'read' }>
    const hint =
      access.kind === 'method'
        ? access.name.replace(/^get(.)/, (_, first: string) => first.toLowerCase())
        : 'key' in access
          ? String(access.key)
          : 'held'
    const variable = outer.lowering.program.variable(hint, value.type)
    shared.set(key, variable)
    return [declare(variable, value)]
  })
  return [context, statements]
}
