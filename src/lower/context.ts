import { constant, helper } from '../emit/build.js'
import type { Expr, Statement } from '../emit/code.js'
import { type TypeText, typeIfPresent } from '../emit/type-text.js'
import type { Blame, Mapping, MappingTree, Of } from '../match/mapping.js'
import type { Shape } from '../types/shape.js'
import { mayBeAbsent } from '../types/shapes.js'
import type { Program } from './program.js'

/** An update in two halves. Only `prepare` reads the patch or throws, and only `commit` changes the target. */
export interface Staged {
  readonly prepare: readonly Statement[]
  readonly commit: readonly Statement[]
}

/** Where an updated value lives. */
export interface UpdatePlace {
  /** Missing when it cannot be read. */
  readonly current: Expr | undefined
  readonly write: (value: Expr) => Statement[]
}

/** The entry points through which the lowerings of the nodes reach each other. */
export interface Lowering {
  readonly program: Program
  readonly tree: MappingTree
  /** The keys of the routines that can reach themselves. */
  readonly cycles: ReadonlyMap<string, string>
  /** The new value. */
  readonly create: (node: Mapping, input: Expr, context: Context) => Expr
  /** Whether an update is written in the body of each caller. */
  isInlined(key: string): boolean
  /** A call of the function that a routine of the tree becomes. */
  call(node: Of<'routine'>, input: Expr, context: Context): Expr
}

/** The keys that lead to a value from the input of the function that is being written. A `null` steps outward. */
export interface Place {
  readonly keys: readonly Expr[]
  /** The value is a function's result, so its own keys are none of the input's. */
  readonly isFinal?: boolean
  /** For a list that a path such as `'labels.name'` gives: where each value lies in its element. */
  readonly each?: Place
}

export interface Places {
  readonly input: Place
  readonly anchors: readonly Place[]
  /** The input is the part of a tuple that starts at this index. */
  readonly firstIndex?: number
}

/** The code of the values that a node may refer to. */
export interface Context {
  readonly lowering: Lowering
  readonly anchors: readonly Expr[]
  /** In a parser: where the values at hand lie in the input. */
  readonly places?: Places
  /** In a function of an immutable updater. */
  readonly isImmutable?: boolean
  readonly source?: Expr
  readonly result?: Expr
  readonly current?: Expr
  readonly operands?: readonly Expr[]
  /** Getters that several fields read through, and that have been read already. */
  readonly shared?: ReadonlyMap<string, Expr>
  /** The name to aim for in a variable for this value. */
  readonly hint: string
  /** The declared type of what is being made, for typed output. */
  readonly target?: { readonly type: TypeText | undefined; readonly shape: Shape }
}

export function bind(value: Expr, { lowering, hint }: Context, use: (bound: Expr) => Expr): Expr {
  return lowering.program.bind(value, hint, use)
}

/** The type of what is being made, once it is known to be present. */
export function presentTarget({ target }: Context): TypeText | undefined {
  return target && mayBeAbsent(target.shape) ? typeIfPresent(target.type) : target?.type
}

/** The same value, which had the type `shape` and has been found to be present. */
export function asPresent(value: Expr, shape: Shape): Expr {
  return value.type && mayBeAbsent(shape) ? { ...value, type: typeIfPresent(value.type) } : value
}

export function blameOf({ owner, field }: Blame): Expr[] {
  return [constant(owner), constant(field)]
}

export function failure(value: Expr, blame: Blame, expected: string): Expr {
  return helper('fail', value, ...blameOf(blame), constant(expected))
}

/** Makes the input the next anchor. */
export function anchoring(input: Expr, context: Context): Context {
  const { anchors, places } = context
  return {
    ...context,
    anchors: [...anchors, input],
    places: places && { ...places, anchors: [...places.anchors, places.input] },
  }
}
