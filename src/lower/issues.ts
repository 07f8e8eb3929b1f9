// The code with which a parser notes its problems. `runtime/parsing.ts` says how they are kept.
import { binary, choice, constant, CONTEXT, helper, lambda, read } from '../emit/build.js'
import type { Expr } from '../emit/code.js'
import type { Mapping, Value } from '../match/mapping.js'
import { bind, type Context, type Place, type Places } from './context.js'

/** A parser has no context, so its list of issues is passed along in that place. */
export const ISSUES = CONTEXT
export const ISSUE_COUNT = read(ISSUES, 'length')

const OUTWARD = constant(null)
const HERE: Place = { keys: [] }

export function placeOf(value: Value, places: Places): Place {
  switch (value.kind) {
    case 'input':
      return places.input
    case 'anchor':
      return places.anchors[value.index]!
    case 'source':
      return HERE
    case 'filter':
      return placeOf(value.value, places)
    case 'mapped':
      return throughList(value.mapping, placeOf(value.value, places))
    case 'read': {
      const access = value.access.kind === 'tested' ? value.access.access : value.access
      const holder = placeOf(value.holder, places)
      return 'key' in access ? inside(holder, constant(access.key)) : holder
    }
    default: {
      const [first] = value.kind === 'call' ? value.args : []
      return { ...(first ? placeOf(first, places) : places.input), isFinal: true }
    }
  }
}

/** The elements of lists that are joined into one have no index of their own in the input. */
function throughList(mapping: Mapping, place: Place): Place {
  const list = mapping.kind === 'guard' ? mapping.present : mapping
  if (list?.kind === 'pipe' && list.first.kind === 'list') return { ...place, isFinal: true }
  const element = list?.kind === 'list' ? list.element.mapping : undefined
  return element?.kind === 'take' ? { ...place, each: placeOf(element.value, { input: HERE, anchors: [] }) } : place
}

export function inside(place: Place, key: Expr): Place {
  return place.isFinal ? place : { keys: [...place.keys, key] }
}

export function at(input: Place, context: Context): Context {
  return { ...context, places: { input, anchors: context.places!.anchors } }
}

/** The places as a function sees them that gets the input, or with `isElement` each of its elements. */
export function entering({ input, anchors }: Places, isElement = false): Places {
  const from = isElement ? [...input.keys, constant(0)] : input.keys
  const seen = ({ keys }: Place): Place => {
    const differs = from.findIndex((key, index) => JSON.stringify(key) !== JSON.stringify(keys[index]))
    const common = differs < 0 ? from.length : differs
    return { keys: [...from.slice(common).map(() => OUTWARD), ...keys.slice(common)] }
  }
  return { input: (isElement && input.each) || { ...HERE, isFinal: input.isFinal }, anchors: anchors.map(seen) }
}

export function issue(message: Expr, { keys }: Place): Expr {
  return helper('refuse', ISSUES, message, ...keys)
}

/** For code whose issues have paths that start at the input. */
export function under(code: Expr, { places }: Context): Expr {
  const { keys, isFinal } = places!.input
  const { mayBeUndefined } = code
  if (isFinal) return { ...helper('onlyAt', ISSUES, ISSUE_COUNT, code, ...keys), mayBeUndefined }
  return keys.reduceRight(
    (inner, key) => ({ ...helper('under', ISSUES, ISSUE_COUNT, inner, key), mayBeUndefined }),
    code,
  )
}

/** For code that throws a `MappingError`. */
export function caught(code: Expr, { keys }: Place): Expr {
  return helper('caught', ISSUES, lambda([], code), ...keys)
}

/** Outside a parser, nothing is passed over. */
export function unlessFailed(value: Expr, context: Context, use: (sound: Expr) => Expr): Expr {
  if (!context.places || value.kind === 'constant') return use(value)
  return bind(value, context, (held) => {
    const used = use(held)
    const isSame = used.kind === 'variable' && held.kind === 'variable' ? used.id === held.id : used === held
    return isSame ? used : choice(binary(held, '===', ISSUES), ISSUES, used)
  })
}

/** Whether these may go to the user's code. */
export function areSound(values: readonly Expr[]): Expr {
  return helper('areSound', ISSUES, ...values)
}

/** Evaluates each value once, and uses them only if none holds one that has failed. */
export function ifAllSound(values: readonly Expr[], context: Context, use: (sound: readonly Expr[]) => Expr): Expr {
  const from = (held: readonly Expr[]): Expr =>
    held.length < values.length
      ? bind(values[held.length]!, context, (next) => from([...held, next]))
      : choice(areSound(held), use(held), ISSUES)
  return context.places && values.length > 0 ? from([]) : use(values)
}
