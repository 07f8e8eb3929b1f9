// What a function reads of a row that it is given.
import { readsOfParameter } from '../analyze/parameter-reads.js'
import type { Call, Value } from '../match/mapping.js'
import type { Shape } from '../types/shape.js'
import { selectDeclared, selectReturned, type View } from './declared.js'
import type { Selection } from './selection.js'

/**
 * Selects what the body is seen to read, and what the parameter's type declares. A type that is only inferred counts
 * where the body does not tell. Gives whether either says all that is read.
 */
export function selectForCall(
  call: Call & Value,
  index: number,
  selection: Selection,
  isList: boolean,
  wanted: Shape | undefined,
): boolean {
  const reads = call.written === undefined ? undefined : readsOfParameter(call.written, index)
  const followed = reads?.chains.map(({ keys, isTested }) => selectChain(keys, isTested, selection, isList))
  const isSeen = followed?.every(Boolean) ?? false
  if (isSeen && !reads!.hasWrittenType) return true
  const views: View[] = []
  const isDeclared = selectDeclared(call.takes[index]!, selection, isList, views)
  if (!isSeen) selectReturned(call.shape, wanted, views)
  return isSeen || isDeclared
}

function selectChain(keys: readonly string[], isTested: boolean, selection: Selection, isList: boolean): boolean {
  const [key, ...rest] = keys
  if (key === undefined) return isTested
  if (isList && key === 'length') return true
  if (isList) {
    selection.isLoaded = true
    return /^\d+$/.test(key) && selectChain(rest, isTested, selection, false)
  }
  // It may be a method such as `hasOwnProperty`, or the value may be a list that is not known to be one.
  if (!selection.has(key)) return false
  return selection.read(key).every((related) => selectChain(rest, isTested, related, related.isMany))
}
