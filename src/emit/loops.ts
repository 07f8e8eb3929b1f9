// A loop fills a record, a map or a set several times faster than `fromEntries` and `Array.from` do.
import { global } from './build.js'
import { contains, isRepeatable, type PlanNode, waits } from './inspect.js'
import type { Expr, Variable } from './code.js'
import { MEMBER, print } from './expressions.js'
import type { Frame } from './frame.js'
import { pathOf, replaced } from './paths.js'
import { hoistedBy } from './statements.js'
import { block } from './text.js'
import { type Unwrapped, unwrapped } from './unwrap.js'

type Each = Extract<Expr, { kind: 'each' }>

export interface Loop {
  readonly fills: 'list' | 'set' | 'map' | 'record'
  readonly each: Each
}

/** How the items are gone through, and what is made of each. */
interface Walk {
  readonly header: string
  readonly first: readonly string[]
  readonly body: Expr
}

/** The loop that gives the same value, if there is one. Items that wait are started together instead. */
export function loopOf(value: Expr, frame: Frame): Loop | undefined {
  const loop =
    value.kind === 'each' && !value.isArray ? { fills: 'list' as const, each: value } : filledBy(value, frame)
  return loop && !waits(loop.each, frame.isAsync) ? loop : undefined
}

function filledBy(value: Expr, frame: Frame): Loop | undefined {
  if ((value.kind !== 'construct' && value.kind !== 'call') || value.args.length !== 1) return undefined
  const name = globalNameOf(value.callee)
  const list = value.args[0]!
  if (name === 'Set') return list.kind === 'each' ? { fills: 'set', each: list } : undefined
  if (name !== 'Map' && name !== 'Object.fromEntries') return undefined
  const each = list.kind !== 'each' && recordOf(list) ? copyOf(list, frame.newVariable('entry')) : list
  const isPair = (body: Expr): boolean =>
    body.kind === 'let' ? isPair(body.body) : body.kind === 'array' && body.items.length === 2 && !body.rest
  return each.kind === 'each' && isPair(each.body) ? { fills: name === 'Map' ? 'map' : 'record', each } : undefined
}

function copyOf(list: Expr, item: Variable): Each {
  const items = [0, 1].map((key): Expr => ({ kind: 'read', object: item, key }))
  return { kind: 'each', list, isArray: true, item, body: { kind: 'array', items } }
}

function globalNameOf(value: Expr): string | undefined {
  return value.kind === 'named' && value.reach.kind === 'global' ? value.reach.path.join('.') : undefined
}

/** The object of `Object.entries(object)`. */
function recordOf(list: Expr): Expr | undefined {
  return list.kind === 'call' && globalNameOf(list.callee) === 'Object.entries' ? list.args[0] : undefined
}

export function printLoop({ fills, each }: Loop, frame: Frame, hint: string = fills): Unwrapped {
  const variable = frame.newVariable(hint)
  const name = frame.define(variable)
  // With a frame of its own, each turn has its own temporaries, which a closure may keep.
  const turn = frame.inner()
  const { header, first, body } = walkOf(each, frame, turn)
  const steps = [...first, ...printWrite(fills, name, body, turn)]
  const made = (type: string): string => `new ${print(global(type), frame, MEMBER)}()`
  const empty = fills === 'list' ? '[]' : fills === 'record' ? '{}' : made(fills === 'set' ? 'Set' : 'Map')
  const loop = `for (const ${header}) ${block([...hoistedBy(turn), ...steps])}`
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
