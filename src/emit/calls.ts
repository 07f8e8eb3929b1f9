import type { Routine } from './code.js'
import type { MapperScope } from './frame.js'

/** The context, the depth and the objects seen so far, as far as the callee needs them. */
export function hiddenArguments(callee: Routine, caller: Routine | undefined, mapper: MapperScope): string[] {
  const { context, seen } = mapper.hidden
  return [
    ...(callee.usesContext ? [context] : []),
    ...(callee.cycle === undefined ? [] : [depthFor(callee, caller, mapper)]),
    ...(callee.usesSeen ? [caller ? seen : '[]'] : []),
  ]
}

function depthFor(callee: Routine, caller: Routine | undefined, { hidden, preamble }: MapperScope): string {
  if (!caller || caller.cycle !== callee.cycle) return callee.isAsync ? preamble.literal(undefined) : '0'
  // An async routine has already increased the depth, in its depth guard.
  return caller.countsDepthOf && !caller.isAsync ? `${hidden.depth} + 1` : hidden.depth
}
