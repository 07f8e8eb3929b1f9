// Declarations and loops print their values, which may hold declarations and loops, so the three share this file.
import { groupBy } from '../support/collections.js'
import { global } from './build.js'
import type { Entry, Expr, Statement, Variable } from './code.js'
import { inlined, MEMBER, print } from './expressions.js'
import type { Frame } from './frame.js'
import { contains, isInfallible, isRepeatable, nodesOf, type PlanNode, waits } from './inspect.js'
import { type Each, type Loop, loopOf, recordOf } from './loops.js'
import { pathOf, replaced } from './paths.js'
import { block } from './text.js'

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

/**
 * Keeps the order of evaluation. An entry's statements may move ahead of earlier entries only if those run no code.
 * Earlier entries that do run code are first stored in constants, if a loop follows them.
 */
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

/** Each body is searched once, and not once for each of its variables. */
const SETS = new WeakMap<readonly Statement[], Map<number, unknown[]>>()

export function isSetTwice(variable: Variable, body: readonly Statement[]): boolean {
  if (!SETS.has(body))
    SETS.set(
      body,
      groupBy(nodesOf(body, 'set'), (node) => node.variable.id),
    )
  return (SETS.get(body)!.get(variable.id)?.length ?? 0) > 1
}

export function declaration(keyword: string, variable: Variable, initial: Expr, frame: Frame): string[] {
  const { lines, value } = unwrapped(initial, frame, variable.hint)
  const code = print(value, frame)
  // The emitter's own variables are never reassigned, so `const a = b` can reuse the name `b`.
  if (keyword === 'const' && value.kind === 'variable' && value.id < 0) {
    frame.alias(variable, code)
    return lines
  }
  return [...lines, `${keyword} ${frame.define(variable)}${annotationOf(variable, value, frame)} = ${code};`]
}

/** An object that is still being filled needs more than the type of its literal. */
function annotationOf(variable: Variable, value: Expr, frame: Frame): string {
  if (frame.precision === 'loose') return frame.annotation()
  const isMade = value.kind === 'object' || value.kind === 'construct' || isSetTwice(variable, frame.routine.body)
  if (frame.precision === 'asserted') return isMade ? frame.annotation() : ''
  const type = value.kind === 'object' ? frame.typeOf(variable) : undefined
  return type ? frame.annotation(type) : ''
}

/** How the items are gone through, and what is made of each. */
interface Walk {
  readonly header: string
  readonly first: readonly string[]
  readonly body: Expr
}

function printLoop({ fills, each }: Loop, frame: Frame, hint: string = fills): Unwrapped {
  const variable = frame.newVariable(hint)
  const name = frame.define(variable)
  // With a frame of its own, each turn has its own temporaries, which a closure may keep.
  const turn = frame.inner()
  const { header, first, body } = walkOf(each, frame, turn)
  const steps = [...first, ...printWrite(fills, name, body, turn)]
  const made = (type: string): string => `new ${print(global(type), frame, MEMBER)}()`
  const empty = fills === 'list' ? '[]' : fills === 'record' ? '{}' : made(fills === 'set' ? 'Set' : 'Map')
  const loop = `for (const ${header}) ${block([...turn.hoistedDeclaration, ...steps])}`
  return { lines: [`const ${name}${frame.annotation()} = ${empty};`, loop], value: variable }
}

/** Entries are taken apart where the body needs both halves and never the pair. */
function walkOf({ list, item, body }: Each, frame: Frame, turn: Frame): Walk {
  const [key, value] = [turn.newVariable('key'), turn.newVariable('value')]
  const isHalf = (index: number) => (node: PlanNode) => node.kind === 'read' && pathOf(node) === `${item.id} ${index}`
  const apart = replaced(replaced(body, isHalf(0), key), isHalf(1), value)
  const uses = ({ id }: Variable): boolean => contains(apart, (node) => node.kind === 'variable' && node.id === id)
  const record = recordOf(list)
  const isEntry = uses(key) && uses(value) && !uses(item)
  if (isEntry && record && isRepeatable(record)) {
    const [object, name] = [print(record, frame, MEMBER), turn.define(key)]
    const header = `${name} of ${print(global('Object', 'keys'), frame, MEMBER)}(${object})`
    return { header, first: [`const ${turn.define(value)} = ${object}[${name}];`], body: apart }
  }
  // For `any`, `Object.entries` gives values of the type `unknown`.
  const isUntyped = frame.precision === 'loose' && list.kind === 'call'
  const items = isUntyped ? `${print(list, frame, MEMBER)} as any` : print(list, frame)
  const pattern = isEntry ? `[${turn.define(key)}, ${turn.define(value)}]` : turn.define(item)
  return { header: `${pattern} of ${items}`, first: [], body: isEntry ? apart : body }
}

function printWrite(fills: Loop['fills'], name: string, body: Expr, turn: Frame): string[] {
  const { lines, value } = unwrapped(body, turn)
  if (fills === 'list' || fills === 'set')
    return [...lines, `${name}.${fills === 'list' ? 'push' : 'add'}(${print(value, turn)});`]
  const pair = (value as Extract<Expr, { kind: 'array' }>).items
  if (fills === 'map') return [...lines, `${name}.set(${pair.map((each) => print(each, turn)).join(', ')});`]
  const [key, item] = pair.map((each, index) => {
    const code = print(each, turn)
    if (each.kind === 'variable') return code
    const held = turn.define(turn.newVariable(index === 0 ? 'name' : 'mapped'))
    lines.push(`const ${held}${turn.annotation()} = ${code};`)
    return held
  })
  // Assigning to `__proto__` would set the prototype.
  const put = `if (${key} === '__proto__') ${turn.mapper.preamble.helper('put')}(${name}, ${key}, ${item});`
  return [...lines, put, `else ${name}[${key}] = ${item};`]
}
