import { CALL, PARTS, type Ref } from '../config/model.js'
import { nodesOf } from '../plan/inspect.js'
import type { Plan, Routine } from '../plan/plan.js'
import { remember } from '../support/collections.js'
import { hiddenArguments } from './expressions.js'
import { Frame, type MapperScope } from './frame.js'
import type { Names } from './names.js'
import type { Preamble } from './preamble.js'
import { printBody } from './statements.js'
import { access, block, enclosed, stringLiteral } from './text.js'

/** What the code around a mapper's call allows and needs. */
export interface Surroundings {
  /** The config's expressions that stay, with a name to aim for. */
  readonly slots: readonly { readonly slot: number; readonly hint: string }[]
  /** Its routines may stand at the top of the module. */
  readonly isTopLevel: boolean
  /** Other mappers can name it, and so inherit its expressions. */
  readonly isNamed: boolean
  /** An arrow function can stand here without parentheses. */
  readonly standsAlone: boolean
  /** The call's type arguments, as written. */
  readonly typeArguments: readonly string[]
}

/** The text that replaces a call. The expressions that stay go between the two parts, with commas between them. */
export interface Emitted {
  readonly before: string
  readonly after: string
}

export function emitMapper(plan: Plan, surroundings: Surroundings, preamble: Preamble): Emitted {
  const { slots, isTopLevel, isNamed, standsAlone } = surroundings
  const root = plan.routines[0]!
  const needsWrapper = plan.mayOverflow || root.usesSeen || root.cycle !== undefined
  const named = plan.routines.filter((routine) => !routine.isInline && (routine !== root || needsWrapper))
  const isHoisted = isTopLevel && slots.length === 0
  const names = preamble.localNames(namesReachedBy(plan, preamble))
  const routineNames = new Map(
    named.map(({ id, hint }) => [id, isHoisted ? takeInBoth(hint, preamble.names, names) : names.take(hint)]),
  )
  const slotNames = new Map(slots.map(({ slot, hint }) => [slot, names.take(hint)]))
  const lists = new Map<string, string>()
  const annotate = (type: string): string => (preamble.options.isTyped ? `: ${type}` : '')
  const mapper: MapperScope = {
    preamble,
    routines: new Map(plan.routines.map((routine) => [routine.id, routine])),
    routineNames,
    hidden: { context: names.take('context'), depth: names.take('depth'), seen: names.take('seen') },
    annotate,
    ref: ({ slot, steps }: Ref) =>
      steps.reduce<string>((code, step) => {
        if (step !== CALL) return code + access(step)
        return `(${remember(lists, code, () => takeInBoth('listed', preamble.names, names))} ??= ${code}())`
      }, slotNames.get(slot)!),
  }

  const routines = named
    .toReversed()
    .map((routine) => `const ${routineNames.get(routine.id)} = ${printRoutine(routine, plan, mapper, names)};`)
  const entry = needsWrapper
    ? printWrapper(plan, mapper, names, surroundings)
    : printRoutine(root, plan, mapper, names, surroundings)
  if (isHoisted) for (const routine of routines) preamble.declare(routine)
  if (isHoisted || slots.length + routines.length === 0)
    return { before: standsAlone ? entry : `(${entry})`, after: '' }

  const parts = enclosed(
    '{',
    [...slotNames].map(([slot, name]) => `${slot}: ${name}`),
    '}',
    ' ',
  )
  const result =
    isNamed && slots.length > 0 ? `${preamble.global('Object')}.assign(${entry}, { ${PARTS}: ${parts} })` : entry
  const lines = [...[...lists.values()].map((name) => `let ${name}${annotate('any')};`), ...routines]
  const parameters = [...slotNames.values()].map((name) => name + annotate('any')).join(', ')
  return {
    before: `/* @__PURE__ */ ((${parameters}) => ${lines.length > 0 ? block([...lines, `return ${result};`]) : result})(`,
    after: ')',
  }
}

function takeInBoth(hint: string, outer: Names, inner: Names): string {
  let name = outer.take(hint)
  while (inner.has(name)) name = outer.take(hint)
  inner.reserve(name)
  return name
}

/** The names from outside that the mapper's own variables must not hide. */
function namesReachedBy({ routines }: Plan, preamble: Preamble): string[] {
  const reached = routines.flatMap(({ body }) => nodesOf(body, 'named')).map(({ reach }) => preamble.reach(reach))
  return ['Array', 'Map', 'Object', 'Promise', ...reached.map((code) => /^[^.[]+/.exec(code)![0])]
}

/** With `surroundings` it is the function that the user holds, and has the signature that the call promises. */
function printRoutine(
  routine: Routine,
  plan: Plan,
  mapper: MapperScope,
  names: Names,
  surroundings?: Surroundings,
): string {
  const { hidden, annotate, preamble } = mapper
  const frame = new Frame(mapper, routine, names)
  const own = routine.parameters.map((parameter) => frame.define(parameter))
  const guard: string[] = []
  if (routine.countsDepthOf) {
    const source = frame.find(routine.countsDepthOf)!
    const blame = [routine.blame.owner, routine.blame.field].map(stringLiteral).join(', ')
    guard.push(
      routine.isAsync
        ? `${hidden.depth} = ${preamble.helper('descend')}(${hidden.depth}, ${routine.usesSeen ? 'undefined' : source}, ${routine.id}, ${plan.maxDepth}, ${blame});`
        : `if (${hidden.depth} >= ${plan.maxDepth}) ${preamble.helper('tooDeep')}(${source}, ${blame});`,
    )
  }
  const body = printBody(routine.body, frame, guard)
  if (surroundings) return signed(own, body, plan, mapper, surroundings)
  const passed = [
    routine.usesContext && hidden.context,
    routine.cycle !== undefined && hidden.depth,
    routine.usesSeen && hidden.seen,
  ]
  const parameters = [...own, ...passed.filter((name) => name !== false)].map((name) => name + annotate('any'))
  return `${routine.isAsync ? 'async ' : ''}(${parameters.join(', ')})${annotate(routine.isAsync ? `${preamble.global('Promise')}<any>` : 'any')} => ${body}`
}

/** Starts the hidden state afresh for each call, and keeps it from being a parameter that `list.map` would fill. */
function printWrapper(plan: Plan, mapper: MapperScope, names: Names, surroundings: Surroundings): string {
  const root = plan.routines[0]!
  const frame = new Frame(mapper, root, names)
  const own = root.parameters.map((parameter) => frame.define(parameter))
  const args = [...own, ...hiddenArguments(root, undefined, mapper.hidden)]
  const called = `${root.isAsync ? 'await ' : ''}${mapper.routineNames.get(root.id)}(${args.join(', ')})`
  if (!plan.mayOverflow) return signed(own, called, plan, mapper, surroundings)
  const error = frame.define({ kind: 'variable', id: -1, hint: 'error' })
  const rethrown = `return ${mapper.preamble.helper('rethrow')}(${error}, ${own.at(-1)}, ${stringLiteral(root.blame.owner)});`
  return signed(
    own,
    block([`try ${block([`return ${called};`])} catch (${error}) ${block([rethrown])}`]),
    plan,
    mapper,
    surroundings,
  )
}

function signed(
  own: readonly string[],
  body: string,
  plan: Plan,
  mapper: MapperScope,
  { typeArguments }: Surroundings,
): string {
  const { annotate, hidden, preamble } = mapper
  const parameters = [...own, ...(plan.hasContext ? [hidden.context] : [])]
  const arrow = `${plan.kind === 'async' ? 'async ' : ''}(${parameters.map((name) => name + annotate('any')).join(', ')})${annotate(plan.kind === 'async' ? `${preamble.global('Promise')}<any>` : 'any')} => ${body}`
  if (!preamble.options.isTyped) return arrow
  const [source, target, context] = typeArguments
  const types = [
    ...(plan.kind === 'updater' ? [`target: ${target}`] : []),
    `source: ${source}`,
    ...(plan.hasContext ? [`context: ${context}`] : []),
  ]
  return `(${arrow}) as (${types.join(', ')}) => ${plan.kind === 'async' ? `${preamble.global('Promise')}<${target}>` : target}`
}
