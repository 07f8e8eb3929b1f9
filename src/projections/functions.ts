// What a function reads of a row that it is given.
import { chainsOfParameter } from '../analyze/parameter-reads.js'
import type { Call } from '../match/mapping.js'
import { asList } from '../model/classify.js'
import { asRelation } from '../model/rows.js'
import { mapAll } from '../support/lazy.js'
import type { Shape } from '../types/shape.js'
import { isAbsent, isTop, membersOf } from '../types/shapes.js'
import type { Selection } from './selection.js'

/** Selects what the parameter's written type declares, or else what the body reads. Gives whether that is known. */
export function selectForCall({ takes, written }: Call, index: number, selection: Selection, isList: boolean): boolean {
  const type = takes[index]
  const isWritten = type && !isTop(type) && type.kind !== 'generic' && !asRelation(type)
  if (isWritten) return selectDeclared(type, selection)
  const chains = written === undefined ? undefined : chainsOfParameter(written, index)
  return chains?.every(({ keys, isTested }) => selectChain(keys, isTested, selection, isList)) ?? false
}

function selectChain(keys: readonly string[], isTested: boolean, selection: Selection, isList: boolean): boolean {
  const [key, ...rest] = keys
  if (key === undefined) return isTested
  if (isList && key === 'length') return true
  if (isList) {
    selection.isLoaded = true
    return /^\d+$/.test(key) && selectChain(rest, isTested, selection, false)
  }
  // What every object has, such as `hasOwnProperty`, can look at any column.
  if (key in Object.prototype && !selection.has(key)) return false
  return selection.read(key).every((related) => selectChain(rest, isTested, related, related.isMany))
}

/** Selects each field that the type declares. Gives whether the type says what those are. */
export function selectDeclared(type: Shape, selection: Selection, above: readonly string[] = []): boolean {
  const selectMember = (member: Shape): boolean => {
    if (isAbsent(member) || 'primitive' in member) return true
    const list = asList(member)
    if (list) selection.isLoaded = true
    if (list) return selectDeclared(list.element(), selection, above)
    if (member.kind !== 'object' || above.includes(member.id) || asRelation(member)) return false
    const { properties, indexes } = member.members()
    const selectField = ({ name, shape }: (typeof properties)[number]): boolean =>
      (selection.isMany && name === 'length' && properties.length === 1) ||
      selection.read(name).every((related) => selectDeclared(shape(), related, [...above, member.id]))
    return indexes.length === 0 && !mapAll(properties, selectField).includes(false)
  }
  return !mapAll(membersOf(type), selectMember).includes(false)
}
