import type MagicString from 'magic-string'
import type { CallSyntax } from '../analyze/syntax.js'
import { emitMapper, type Slot } from '../emit/emit-mapper.js'
import type { Preamble } from '../emit/preamble.js'
import type { Plan } from '../emit/code.js'
import type { Span } from '../support/place.js'
import { type Callbacks, callbackType } from './callback-types.js'
import { mayBeInherited } from './host-module.js'
import { slotHint, slotPlaces } from './slots.js'

export interface PlannedCall {
  readonly call: CallSyntax
  readonly plan: Plan
  readonly lazyImports?: readonly string[]
  readonly keptSlots: readonly number[]
  readonly elementSlots?: ReadonlySet<number>
}

export interface CallTarget {
  readonly text: string
  readonly output: MagicString
  readonly preamble: Preamble
  /** Only for typed output. */
  readonly callbacks?: Callbacks
}

/** The user's own expressions stay where they are, and so map back to themselves. */
export function replaceCall(planned: PlannedCall, target: CallTarget): void {
  const { call, plan, keptSlots } = planned
  const { text, output, preamble } = target
  const typeArguments = typeArgumentsOf(call, text)
  const slots = slotsOf(planned, typeArguments, target)
  const { before, after } = emitMapper(
    plan,
    {
      start: call.start,
      slots,
      isTopLevel: call.topLevel,
      mayBeInherited: slots.length > 0 && !plan.query && mayBeInherited(call, text),
      standsAlone: call.standsAlone,
      startsChain: call.startsChain,
      typeArguments,
    },
    preamble,
  )
  const margin = marginAt(text, call.start)
  const lead = (call.startsStatement ? 'void 0, ' : '') + before.replaceAll('\n', `\n${margin}`)
  const kept = keptSlots.map((slot) => call.slots[slot]!)
  for (const [index, { start, end }] of gapsOf(planned).entries()) {
    const next = kept[index]
    const opening = next
      ? `\n${margin}  ${(next.kind === 'function' && next.methodPrefix) || ''}`
      : `${index > 0 ? `\n${margin}` : ''}${after}`
    output.update(start, end, (index === 0 ? lead : ',') + opening)
  }
}

/** The parts of a call around the expressions that stay. */
export function gapsOf({ call, keptSlots }: PlannedCall): Span[] {
  const kept = keptSlots.map((slot) => call.slots[slot]!)
  const starts = [call.start, ...kept.map(({ end }) => end)]
  return starts.map((start, index) => ({ start, end: kept[index]?.start ?? call.end }))
}

export function typeArgumentsOf({ typeArguments, start: at }: CallSyntax, text: string): string[] {
  const written = typeArguments.map(({ start, end }) =>
    text.slice(start, end).replaceAll(`\n${marginAt(text, at)}`, '\n'),
  )
  // A parser's target is its source, unless it is given.
  return written.length === 1 ? [...written, ...written] : written
}

export function marginAt(text: string, offset: number): string {
  return /^[ \t]*/.exec(text.slice(text.lastIndexOf('\n', offset) + 1, offset))![0]
}

function slotsOf(
  { call, plan, keptSlots, elementSlots }: PlannedCall,
  written: readonly string[],
  { text, preamble, callbacks }: CallTarget,
): Slot[] {
  const places = slotPlaces(call)
  const isExact = preamble.options.trial?.precisionOf({ call: call.start }) === 'exact'
  const [first, ...others] = written.slice(0, plan.hasContext ? 3 : 2)
  const source = plan.query && callbacks ? `${preamble.apiType('RowOf')}<${first}>` : first!
  const types = {
    typeArguments: [source, ...others],
    typeParameters: call.typeParameters,
    isExact,
    elementSlots,
    preamble,
  }
  return keptSlots.map((slot) => {
    const place = places.get(slot)
    if (!place) return { slot, hint: 'given' }
    return { slot, hint: slotHint(place, text), type: callbacks && callbackType(place, callbacks, text, types) }
  })
}
