import { type Routine, type Variable, type Data } from './code.js'
import { hiddenArguments } from './calls.js'
import { Frame, type MapperScope } from './frame.js'
import { printBody } from './statements.js'
import { block, stringLiteral, enclosed, propertyKey } from './text.js'

/** A routine that only generated code calls. */
export function printRoutine(routine: Routine, mapper: MapperScope): string {
  const { depth, seen } = mapper.hidden
  const frame = open(routine, mapper)
  const body = printBody(routine.body, frame, depthGuard(frame))
  const passed = [
    ...(routine.usesContext ? [contextParameter(frame)] : []),
    ...(routine.cycle === undefined ? [] : [depth + frame.annotation(routine.isAsync ? 'any' : 'number')]),
    ...(routine.usesSeen ? [seen + frame.annotation('any[]')] : []),
  ]
  return arrow(frame, routine.isAsync, passed, body)
}

/** Whether the first routine needs a function around it, or can itself be the one that the user holds. */
export function needsWrapper({ plan }: Pick<MapperScope, 'plan'>): boolean {
  const root = plan.routines[0]!
  return (plan.mayOverflow && plan.kind !== 'parser') || root.usesSeen || root.cycle !== undefined
}

/** The function that the user holds, with the parameters that the call promises. */
export function printEntry(mapper: MapperScope): string {
  const { plan } = mapper
  const frame = open(plan.routines[0]!, mapper)
  const body = needsWrapper(mapper) ? wrapperBody(frame) : printBody(frame.routine.body, frame)
  const { preamble } = mapper
  if (plan.kind !== 'parser') {
    const map = arrow(frame, plan.kind === 'async', plan.hasContext ? [contextParameter(frame)] : [], body)
    if (!plan.query) return map
    const counted = plan.counts
      ? `/* @__PURE__ */ ${preamble.helper('counting')}(${printData(plan.counts)}, ${map})`
      : map
    return `(${enclosed('{', [`query: ${printData(plan.query)}`, `map: ${counted}`], '}', ' ')})`
  }
  const run = arrow(frame, false, [contextParameter(frame)], body)
  const bounded = plan.mayOverflow ? `/* @__PURE__ */ ${preamble.helper('withinDepth')}(${run})` : run
  return `${preamble.helper('parser')}(${bounded}, ${stringLiteral(plan.owner)})`
}

function open(routine: Routine, mapper: MapperScope): Frame {
  const frame = new Frame(mapper, routine)
  for (const parameter of routine.parameters) frame.define(parameter)
  return frame
}

function arrow(frame: Frame, isAsync: boolean, passed: readonly string[], body: string): string {
  const declare = (parameter: Variable): string =>
    frame.parameterName(parameter) + frame.annotation(frame.typeOf(parameter))
  const parameters = [...frame.routine.parameters.map(declare), ...passed].join(', ')
  const result = frame.resultType ?? 'any'
  const promise = frame.mapper.preamble.global('Promise')
  return `${isAsync ? 'async ' : ''}(${parameters})${frame.annotation(isAsync ? `${promise}<${result}>` : result)} => ${body}`
}

function contextParameter(frame: Frame): string {
  const { hidden, types } = frame.mapper
  const name = types && !frame.routine.usesContext ? `_${hidden.context}` : hidden.context
  return name + frame.annotation(frame.precision === 'loose' ? 'any' : types?.context)
}

function depthGuard(frame: Frame): string[] {
  const { countsDepthOf, blame, isAsync, usesSeen, id } = frame.routine
  if (!countsDepthOf) return []
  const { hidden, plan, preamble } = frame.mapper
  const place = [blame.owner, blame.field].map(stringLiteral).join(', ')
  const source = isAsync && usesSeen ? preamble.literal(undefined) : frame.find(countsDepthOf)!
  if (plan.kind === 'parser') {
    const { depth, context: issues } = hidden
    return [`if (${depth} >= ${plan.maxDepth}) throw ${issues};`, `if (${issues}.length >= 100) return ${issues};`]
  }
  if (!isAsync) return [`if (${hidden.depth} >= ${plan.maxDepth}) ${preamble.helper('tooDeep')}(${source}, ${place});`]
  return [
    `${hidden.depth} = ${preamble.helper('descend')}(${hidden.depth}, ${source}, ${id}, ${plan.maxDepth}, ${place});`,
  ]
}

/** Creates the depth and cycle state for each call. As parameters, `list.map(mapper)` would fill them with its own arguments. */
function wrapperBody(frame: Frame): string {
  const { routine: root, mapper } = frame
  const own = root.parameters.map((parameter) => frame.find(parameter)!)
  const args = [...own, ...hiddenArguments(root, undefined, mapper)]
  const called = `${root.isAsync ? 'await ' : ''}${mapper.routineNames.get(root.id)}(${args.join(', ')})`
  if (!mapper.plan.mayOverflow || mapper.plan.kind === 'parser') return called
  const error = frame.define(frame.newVariable('error'))
  const rethrown = `${mapper.preamble.helper('rethrow')}(${error}, ${own.at(-1)}, ${stringLiteral(root.blame.owner)})`
  return block([`try ${block([`return ${called};`])} catch (${error}) ${block([`return ${rethrown};`])}`])
}

function printData(data: Data | boolean): string {
  if (typeof data === 'boolean') return String(data)
  return enclosed(
    '{',
    Object.entries(data).map(([key, value]) => `${propertyKey(key)}: ${printData(value)}`),
    '}',
    ' ',
  )
}
