import { isInfallible, waits } from './inspect.js'
import type { Entry, Expr } from './code.js'
import { inlined } from './expressions.js'
import type { Frame } from './frame.js'
import { loopOf, printLoop } from './loops.js'
import { declaration } from './statements.js'

/** An expression, after the statements that were taken out of it. */
export interface Unwrapped {
  readonly lines: string[]
  readonly value: Expr
}

/** Turns the bindings and loops at the start of an expression into statements. `hint` names what it gives. */
export function unwrapped(value: Expr, frame: Frame, hint?: string): Unwrapped {
  const loop = loopOf(value, frame)
  if (loop) return printLoop(loop, frame, hint)
  const routine = value.kind === 'routine' ? frame.mapper.routines.get(value.routine) : undefined
  if (value.kind === 'routine' && routine?.isInline) return unwrapped(inlined(routine, value.args, frame), frame, hint)
  if (value.kind === 'object') {
    const { lines, entries } = unwrappedInOrder(value.entries, frame)
    return { lines, value: { ...value, entries } }
  }
  if (value.kind === 'array' && !waits(value, frame.isAsync)) {
    const items = value.items.map((item) => ({ key: 'item', value: item }))
    const { lines, entries } = unwrappedInOrder(items, frame)
    return { lines, value: { ...value, items: entries.map((entry) => entry.value) } }
  }
  if (value.kind !== 'let') return { lines: [], value }
  const lines = declaration('const', value.variable, value.value, frame)
  const rest = unwrapped(value.body, frame, hint)
  return { lines: [...lines, ...rest.lines], value: rest.value }
}

/** A statement may move ahead of the values before it if those run no code. To let a loop move, they move too. */
function unwrappedInOrder(written: readonly Entry[], frame: Frame): { lines: string[]; entries: Entry[] } {
  const lastLoop = written.findLastIndex(({ value }) => loopOf(value, frame))
  const lines: string[] = []
  let mayMove = true
  const entries = written.map(({ key, value }, index): Entry => {
    if (!mayMove) return { key, value }
    const inner = unwrapped(value, frame, key)
    lines.push(...inner.lines)
    const runsCode = !isInfallible(inner.value) || waits(inner.value, frame.isAsync)
    if (!runsCode || index >= lastLoop) {
      mayMove = !runsCode
      return { key, value: inner.value }
    }
    const variable = frame.newVariable(key)
    lines.push(...declaration('const', variable, inner.value, frame))
    return { key, value: variable }
  })
  return { lines, entries }
}
