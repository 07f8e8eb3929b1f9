import type { Ref } from '../config/config.js'
import type { Plan, Routine, Statement, Variable } from './code.js'
import type { Names } from './names.js'
import type { Preamble } from './preamble.js'
import type { Precision } from './precision.js'
import type { TypeArguments } from './type-text.js'

/** What every function of one mapper is printed with. */
export interface MapperScope {
  readonly plan: Plan
  readonly preamble: Preamble
  readonly names: Names
  readonly routines: ReadonlyMap<number, Routine>
  readonly routineNames: ReadonlyMap<number, string>
  readonly hidden: { readonly context: string; readonly depth: string; readonly seen: string }
  /** Only in typed output. */
  readonly types: MapperTypes | undefined
  ref(ref: Ref): string
  /** Statements hold expressions, and an arrow function holds statements. Expressions reach them only through this. */
  printBody(body: readonly Statement[], frame: Frame): string
}

export interface MapperTypes {
  readonly written: TypeArguments
  readonly context: string | undefined
  /** The type that the call promises. */
  readonly signature: string
  precisionOf(routine: number): Precision
}

/** One function that is being printed: its variables, and those that it has to declare at its top. */
export class Frame {
  readonly mapper: MapperScope
  readonly routine: Routine
  /** Missing in plain output. */
  readonly precision: Precision | undefined
  readonly #hoisted: string[] = []
  readonly #names: Names
  readonly #outer: Frame | undefined
  readonly #variables = new Map<number, string>()
  readonly #used = new Set<number>()
  #added = 0

  constructor(mapper: MapperScope, routine: Routine, outer?: Frame) {
    this.mapper = mapper
    this.routine = routine
    this.precision = mapper.types?.precisionOf(routine.id)
    this.#names = (outer ? outer.#names : mapper.names).inner()
    this.#outer = outer
  }

  inner(): Frame {
    return new Frame(this.mapper, this.routine, this)
  }

  /** The variable's code, if it has been defined. */
  find(variable: Variable): string | undefined {
    this.#used.add(variable.id)
    return this.#variables.get(variable.id) ?? this.#outer?.find(variable)
  }

  define(variable: Variable): string {
    return this.alias(variable, this.#names.take(variable.hint))
  }

  alias(variable: Variable, code: string): string {
    this.#variables.set(variable.id, code)
    return code
  }

  hoist(variable: Variable): string {
    const name = this.define(variable)
    this.#hoisted.push(name)
    return name
  }

  /** The declaration of the variables that the printed code assigns on its way, if there are any. */
  get hoistedDeclaration(): string[] {
    const names = this.#hoisted.map((name) => name + (this.precision === 'exact' ? '' : this.annotation()))
    return names.length > 0 ? [`let ${names.join(', ')};`] : []
  }

  /** A variable that the emitter adds. Its id is negative, unlike the plan's, and unique among the enclosing functions. */
  newVariable = (hint: string): Variable =>
    this.#outer?.newVariable(hint) ?? { kind: 'variable', id: -++this.#added, hint }

  isAsync = (routine: number): boolean => this.mapper.routines.get(routine)!.isAsync

  /** A parameter's name once the body is printed. TypeScript lets it be unused if it starts with an underscore. */
  parameterName(variable: Variable): string {
    const isIdle = this.precision !== undefined && !this.#used.has(variable.id)
    return `${isIdle ? '_' : ''}${this.#variables.get(variable.id)}`
  }

  /** The real type of a variable, where it is known and may be written. */
  typeOf(variable: Variable): string | undefined {
    const { types } = this.mapper
    return this.precision === 'loose' ? undefined : types && variable.type?.(types.written)
  }

  /** Likewise for this function's result. */
  get resultType(): string | undefined {
    const { types } = this.mapper
    return this.precision === 'loose' || this.#outer ? undefined : types && this.routine.resultType?.(types.written)
  }

  /** `: type`, or nothing in plain output. */
  annotation(type = 'any'): string {
    return this.precision === undefined ? '' : `: ${type}`
  }
}
