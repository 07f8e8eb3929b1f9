import type { Literal, MapperKind } from '../analyze/syntax.js'
import type { Ref } from '../config/model.js'
import type { HelperName } from '../runtime/index.js'
import type { Reach } from '../types/shape.js'

export interface Variable {
  readonly kind: 'variable'
  readonly id: number
  /** The name to aim for. */
  readonly hint: string
}

export type BinaryOperator =
  | ('===' | '!==' | '==' | '!=' | '<' | '<=' | '>' | '>=' | 'in' | 'instanceof')
  | ('&&' | '||' | '??' | '+' | '-' | '*' | '/' | '%' | '|')

export type Expr = { readonly mayBeUndefined?: boolean } & (
  | Variable
  | { readonly kind: 'constant'; readonly value: Literal }
  | { readonly kind: 'pattern'; readonly source: string; readonly flags: string }
  | { readonly kind: 'context' }
  /** One of the maps from source objects to their results that `cycles: 'preserve'` keeps for a call. */
  | { readonly kind: 'seen'; readonly table: number }
  | { readonly kind: 'ref'; readonly ref: Ref }
  | { readonly kind: 'named'; readonly reach: Reach }
  /** Built on first use and kept for the module. It must not hold a variable. */
  | { readonly kind: 'once'; readonly hint: string; readonly value: Expr }
  | {
      readonly kind: 'read'
      readonly object: Expr
      readonly key: string | number
      readonly isOptional?: boolean
      /** It runs a getter, so it is not repeated. */
      readonly isComputed?: boolean
    }
  | { readonly kind: 'call' | 'construct'; readonly callee: Expr; readonly args: readonly Expr[] }
  | { readonly kind: 'helper'; readonly name: HelperName; readonly args: readonly Expr[] }
  | { readonly kind: 'routine'; readonly routine: number; readonly args: readonly Expr[] }
  | { readonly kind: 'let'; readonly variable: Variable; readonly value: Expr; readonly body: Expr }
  | { readonly kind: 'choice'; readonly test: Expr; readonly yes: Expr; readonly no: Expr }
  | { readonly kind: 'lookup'; readonly input: Expr; readonly cases: readonly Case[]; readonly otherwise: Expr }
  | { readonly kind: 'binary'; readonly operator: BinaryOperator; readonly left: Expr; readonly right: Expr }
  | { readonly kind: 'unary'; readonly operator: '!' | '-' | '+' | 'typeof' | 'await'; readonly operand: Expr }
  | { readonly kind: 'lambda'; readonly parameters: readonly Variable[]; readonly body: readonly Statement[] }
  /** Items that wait are awaited together. */
  | { readonly kind: 'array'; readonly items: readonly Expr[]; readonly rest?: Expr }
  | { readonly kind: 'object'; readonly entries: readonly Entry[]; readonly rest?: Expr }
  /** An array of `body` for each item. Items that wait are awaited together. */
  | {
      readonly kind: 'each'
      readonly list: Expr
      readonly isArray: boolean
      readonly item: Variable
      readonly body: Expr
    }
)

export interface Case {
  readonly keys: readonly Expr[]
  readonly value: Expr
}

export interface Entry {
  readonly key: string
  readonly value: Expr
}

export interface Binding {
  readonly variable: Variable
  readonly value: Expr
}

export type Statement =
  /** `set` writes a variable that the whole function can see, and may do so again. */
  | ({ readonly kind: 'const' | 'set' } & Binding)
  | { readonly kind: 'together'; readonly bindings: readonly Binding[] }
  | { readonly kind: 'assign'; readonly object: Expr; readonly key: string; readonly value: Expr }
  | { readonly kind: 'delete'; readonly object: Expr; readonly key: string }
  | { readonly kind: 'run' | 'return'; readonly value: Expr }
  | { readonly kind: 'if'; readonly test: Expr; readonly yes: readonly Statement[]; readonly no?: readonly Statement[] }
  | { readonly kind: 'forEach'; readonly item: Variable; readonly list: Expr; readonly body: readonly Statement[] }

/** Where a `MappingError` says that it happened. */
export interface Blame {
  readonly owner: string
  readonly field: string
}

export interface FieldNote {
  readonly target: string
  /** Paths in the source. */
  readonly sources: readonly string[]
  /** The decisions, in order. Empty for a plain copy. */
  readonly steps: readonly string[]
  readonly status: 'mapped' | 'ignored' | 'unmapped'
}

/** How one pair of objects maps, for people. */
export interface PairNote {
  readonly source: string
  readonly target: string
  /** Where the pair first occurs in the mapper's target. */
  readonly path: string
  readonly sourceFields: readonly string[]
  /** The source fields that nothing reads. */
  readonly dropped: readonly string[]
  readonly fields: readonly FieldNote[]
}

/** A function of the generated code. Its context, depth and cycle state are passed along unseen. */
export interface Routine {
  readonly id: number
  readonly hint: string
  readonly parameters: readonly Variable[]
  readonly body: readonly Statement[]
  readonly blame: Blame
  readonly isAsync: boolean
  readonly usesContext: boolean
  readonly usesSeen: boolean
  /** Routines that call each other share a number, and pass a depth to each other. */
  readonly cycle?: number
  /** It counts as one level of depth, and this is the parameter that holds the source. */
  readonly countsDepthOf?: Variable
  /** Its body is one expression, written where it is called. */
  readonly isInline: boolean
}

export interface Plan {
  readonly kind: MapperKind
  readonly hasContext: boolean
  /** The first is the mapper itself. */
  readonly routines: readonly Routine[]
  readonly maxDepth: number
  readonly preservesCycles: boolean
  /** Calls may nest without a bound that this mapper sees. */
  readonly mayOverflow: boolean
  readonly notes: readonly PairNote[]
}
