// The generated code as a tree, which the lowerings build and the emitter prints.
import type { Literal, MapperKind } from '../analyze/syntax.js'
import type { Ref } from '../config/config.js'
import type { HelperName } from '../runtime/index.js'
import type { ValueReference } from '../types/shape.js'
import type { TypeText } from './type-text.js'

export interface Variable {
  readonly kind: 'variable'
  readonly id: number
  /** The name to aim for. */
  readonly hint: string
  readonly type?: TypeText
}

export type BinaryOperator =
  | ('===' | '!==' | '==' | '!=' | '<' | '<=' | '>' | '>=' | 'in' | 'instanceof')
  | ('&&' | '||' | '??' | '+' | '-' | '*' | '/' | '%' | '|')

export type Expr = { readonly mayBeUndefined?: boolean; readonly type?: TypeText } & (
  | Variable
  | { readonly kind: 'constant'; readonly value: Literal }
  | { readonly kind: 'pattern'; readonly source: string; readonly flags: string }
  | { readonly kind: 'context' }
  /** One of the maps from source objects to their results that `cycles: 'preserve'` keeps for a call. */
  | { readonly kind: 'seen'; readonly table: number }
  | { readonly kind: 'ref'; readonly ref: Ref }
  | { readonly kind: 'named'; readonly reference: ValueReference }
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
  | { readonly kind: 'run' | 'return'; readonly value: Expr }
  | { readonly kind: 'if'; readonly test: Expr; readonly yes: readonly Statement[]; readonly no?: readonly Statement[] }
  | { readonly kind: 'forEach'; readonly item: Variable; readonly list: Expr; readonly body: readonly Statement[] }

/** A function of the generated code. Its context, depth and cycle state are passed along unseen. */
export interface Routine {
  readonly id: number
  readonly hint: string
  readonly parameters: readonly Variable[]
  readonly body: readonly Statement[]
  readonly resultType: TypeText | undefined
  /** Where its own `MappingError` says that it happened. */
  readonly blame: { readonly owner: string; readonly field: string }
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

export interface Data {
  readonly [key: string]: Data | boolean
}

export interface Plan {
  /** For a projection: its query, and where its rows hold counts in place of relations. */
  readonly query?: Data
  readonly counts?: Data
  readonly kind: MapperKind
  readonly hasContext: boolean
  /** How an error names the value that the mapper is given. */
  readonly owner: string
  /** The first is the mapper itself. */
  readonly routines: readonly Routine[]
  readonly maxDepth: number
  /** Calls may nest without a bound that this mapper sees. */
  readonly mayOverflow: boolean
}
