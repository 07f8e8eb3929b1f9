// A loop fills a record, a map or a set several times faster than `fromEntries` and `Array.from` do.
import type { Expr, Variable } from './code.js'
import type { Frame } from './frame.js'
import { waits } from './inspect.js'

export type Each = Extract<Expr, { kind: 'each' }>

export interface Loop {
  readonly fills: 'list' | 'set' | 'map' | 'record'
  readonly each: Each
}

/** The loop that gives the same value, if there is one. There is none if the items are awaited, since those run concurrently. */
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
  return value.kind === 'named' && value.reference.kind === 'global' ? value.reference.path.join('.') : undefined
}

/** The object of `Object.entries(object)`. */
export function recordOf(list: Expr): Expr | undefined {
  return list.kind === 'call' && globalNameOf(list.callee) === 'Object.entries' ? list.args[0] : undefined
}
