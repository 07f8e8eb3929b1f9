import type { Ref } from '../config/model.js'
import type { Routine, Variable } from '../plan/plan.js'
import type { Names } from './names.js'
import type { Preamble } from './preamble.js'

/** What every function of one mapper is printed with. */
export interface MapperScope {
  readonly preamble: Preamble
  readonly routines: ReadonlyMap<number, Routine>
  readonly routineNames: ReadonlyMap<number, string>
  readonly hidden: { readonly context: string; readonly depth: string; readonly seen: string }
  /** A type annotation, or nothing in plain output. */
  readonly annotate: (type: string) => string
  ref(ref: Ref): string
}

/** One function that is being printed: its variables, and those that it has to declare at its top. */
export class Frame {
  readonly mapper: MapperScope
  readonly routine: Routine
  readonly hoisted: string[] = []
  readonly #names: Names
  readonly #outer: Frame | undefined
  readonly #variables = new Map<number, string>()

  constructor(mapper: MapperScope, routine: Routine, names: Names, outer?: Frame) {
    this.mapper = mapper
    this.routine = routine
    this.#names = names.inner()
    this.#outer = outer
  }

  inner(): Frame {
    return new Frame(this.mapper, this.routine, this.#names, this)
  }

  find(variable: Variable): string | undefined {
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
    this.hoisted.push(name)
    return name
  }

  isAsync = (routine: number): boolean => this.mapper.routines.get(routine)!.isAsync
}
