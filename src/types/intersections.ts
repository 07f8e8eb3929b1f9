// What the other parts of an intersection add to a primitive, a date or a list.
import { SymbolFlags, type Type } from 'typescript/async'
import { mapTogether } from '../support/collections.js'
import { load } from '../support/lazy.js'
import type { Shape } from './shape.js'

/** `{}` asks nothing of a value. A marker, such as `{ [mark]?: true }`, has only optional keys. A brand has a required one. */
type Demand = 'nothing' | 'marker' | 'brand'

export async function demandOf(parts: readonly Shape[]): Promise<Demand> {
  const demands = await mapTogether(parts, demandOfPart)
  return demands.includes('brand') ? 'brand' : demands.includes('marker') ? 'marker' : 'nothing'
}

/** It asks the checker, since a brand's key may be a symbol, which a shape leaves out. */
async function demandOfPart({ kind, handle }: Shape): Promise<Demand> {
  if (kind !== 'object') return 'brand'
  const type = handle as Type
  const [keys, ...others] = await Promise.all([type.getProperties(), type.getIndexInfos(), type.getCallSignatures()])
  if (others.some(({ length }) => length > 0) || keys.some(({ flags }) => !(flags & SymbolFlags.Optional)))
    return 'brand'
  return keys.length > 0 ? 'marker' : 'nothing'
}

/** As `{ total: number }` does to an array. A brand or a known element, as in a non-empty list, does not. */
export async function addsData(part: Shape): Promise<boolean> {
  const { properties = [] } = part.kind === 'object' ? await load(part.members) : {}
  const named = properties.filter(({ name }) => !/^(?:[_$]|\d+$|length$)/.test(name))
  const types = await mapTogether(named, ({ shape }) => load(shape))
  return types.some(({ kind }) => kind !== 'literal' && kind !== 'never')
}
