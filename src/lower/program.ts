import type { Expr, Statement, Variable } from '../emit/code.js'
import { isRepeatable } from '../emit/inspect.js'
import type { TypeText } from '../emit/type-text.js'
import type { Blame } from '../match/mapping.js'
import { remember } from '../support/collections.js'

/** A function of the generated code, before the whole call graph is known. */
export interface Draft {
  readonly id: number
  readonly hint: string
  readonly parameters: readonly Variable[]
  readonly blame: Blame
  readonly canWait?: boolean
  readonly resultType?: TypeText
  /** The parameter that holds the source object, if the function maps one. */
  readonly subject?: Variable
  body: Statement[]
}

export interface Sketch extends Omit<Draft, 'id' | 'body'> {
  readonly write: () => Statement[]
}

/** The functions and variables of one mapper's code. */
export class Program {
  readonly drafts: Draft[] = []
  readonly #byKey = new Map<unknown, Draft>()
  readonly #unwritten: [Draft, Sketch][] = []
  readonly #tables = new Map<string, number>()
  #variableCount = 0

  variable(hint: string, type?: TypeText): Variable {
    return { kind: 'variable', id: this.#variableCount++, hint, type }
  }

  /** One of the tables of objects that a call has seen. */
  table(key: string): Expr {
    return { kind: 'seen', table: remember(this.#tables, key, () => this.#tables.size) }
  }

  /** Calls the function with this key. A new one is written later, so that functions can call each other. */
  call(key: unknown, args: readonly Expr[], sketchOf: () => Sketch): Expr {
    const { id } = remember(this.#byKey, key, () => {
      const sketch = sketchOf()
      const draft: Draft = { ...sketch, id: this.drafts.length, body: [] }
      this.drafts.push(draft)
      this.#unwritten.push([draft, sketch])
      return draft
    })
    return { kind: 'routine', routine: id, args }
  }

  /** Writes the functions that have been called, and those that they call. */
  writeAll(): void {
    for (let next = this.#unwritten.shift(); next; next = this.#unwritten.shift()) next[0].body = next[1].write()
  }

  /** Evaluates `value` once, however often `use` writes it. */
  bind(value: Expr, hint: string, use: (bound: Expr) => Expr): Expr {
    if (isRepeatable(value)) return use(value)
    const variable = this.variable(hint, value.type)
    const body = use(variable)
    return body === variable ? value : { kind: 'let', variable, value, body }
  }
}
