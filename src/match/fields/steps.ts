// One step into a source: reading a member, guarded if what holds it may be absent.
import { guessedPresence } from '../../diagnostics/member-problems.js'
import type { Access, ReadableMember } from '../../model/readable-members.js'
import { joinPath } from '../../support/names.js'
import { allows, isAbsent, isTop, mayBeAbsent, membersOf, orUndefined, unionOf } from '../../types/shapes.js'
import { faultAt } from '../faults.js'
import type { Value } from '../mapping.js'
import { noting, obeying } from '../nodes.js'
import { checksAlways, type Input, isTurnedOff, type Pair } from '../pair.js'

/** A value read from the source. */
export interface Sourced extends Pick<Input, 'isLookedUp' | 'key' | 'isSubmitted'> {
  readonly value: Value
  readonly path: string
  /** The value itself, or the last object on the way to it, that may be absent. */
  readonly presence?: Sourced
  /** It is absent only if what holds it is. */
  readonly isChained?: boolean
}

/** The innermost source object at hand that has this path. */
export function anchorAt(path: string, { position }: Pair): Sourced | undefined {
  const index = position.anchors.findLastIndex((anchor) => anchor.path === path)
  return index < 0 ? undefined : { path, value: { kind: 'anchor', index, shape: position.anchors[index]!.shape } }
}

export function step(from: Sourced, member: ReadableMember, pair: Pair, isPresent = false): Sourced {
  const holder = from.value
  const test = presenceTestOf(member, pair)
  const own = test ? orUndefined(member.shape()) : member.shape()
  const access: Access = test ? { kind: 'tested', test, access: member.access } : member.access
  const isAbsentByType = !isPresent && mayBeAbsent(holder.shape)
  const isDoubted = !isPresent && checksAlways(pair)
  // In a patch `null` clears a field, so it must not turn into "not sent" on the way.
  const keepsNull = isAbsentByType && pair.update !== undefined && allows(holder.shape, 'null') && !isTop(holder.shape)
  const guard = keepsNull
    ? 'null'
    : from.isChained && !isDoubted
      ? 'chain'
      : isAbsentByType || isDoubted
        ? 'optional'
        : undefined
  const shape = keepsNull
    ? unionOf([own, ...membersOf(holder.shape).filter(isAbsent)])
    : isAbsentByType
      ? orUndefined(own)
      : own
  let value: Value = { kind: 'read', holder, access, guard, shape, blame: pair.position.blame }
  if (isDoubted) value = obeying(value, pair.rules.settings.nullChecks)
  if ('isLoose' in access && access.isLoose) value = obeying(value, pair.rules.settings.naming)
  if (test && isGuess(member, pair))
    value = noting(
      value,
      faultAt(pair, (subject) => guessedPresence(subject, test)),
    )
  const here = { value, path: joinPath(from.path, member.name) }
  return {
    ...here,
    isChained: guard !== undefined && !mayBeAbsent(own),
    isLookedUp: member.isLookedUp ?? from.isLookedUp,
    presence: mayBeAbsent(own) ? here : from.presence,
  }
}

/** `hasX()` counts where the target can do without a value. In a patch that holds for every `getX()`. */
function presenceTestOf({ presenceTest, certainty }: ReadableMember, pair: Pair): string | undefined {
  if (presenceTest === undefined || isTurnedOff(pair, 'presence')) return undefined
  const { own, settings } = pair.rules
  const isConfirmed = pair.update && (certainty === 'conventional' || settings.control?.value.presence)
  return isConfirmed || mayBeAbsent(pair.target) || (own.default ?? settings.onNull ?? settings.onNullCollection)
    ? presenceTest
    : undefined
}

/** `hasBalance()` beside `balance: number` may as well mean that the balance is above 0. */
function isGuess({ certainty, shape }: ReadableMember, { rules }: Pair): boolean {
  return certainty === 'declared' && !mayBeAbsent(shape()) && rules.settings.control?.value.presence !== true
}
