import type { Settings } from '../config/model.js'
import { limitExceeded } from '../diagnostics/value-problems.js'
import { remember } from '../support/collections.js'
import type { Span } from '../support/place.js'
import type { ModuleTypes } from '../types/module-types.js'
import type { Reach, Shape } from '../types/shape.js'
import type { Conventions } from './conventions.js'
import { visit } from '../emit/inspect.js'
import type { Blame, Expr, PairNote, Statement, Variable } from '../emit/code.js'
import { prefetch } from './prefetch.js'
import { pairKey, type Request, type Scope, subjectOf } from './site.js'
import { PlanningStopped } from './stopped.js'

const MOST_LEVELS = 100
const MOST_PAIRS = 10_000

export interface Environment {
  readonly types: ModuleTypes
  readonly conventions: Conventions
  readonly defaults: Settings
}

/** A routine that is registered, and whose body is planned once something calls it. */
export interface Draft {
  readonly id: number
  readonly hint: string
  readonly parameters: readonly Variable[]
  readonly blame: Blame
  readonly sides: Pick<Request, 'source' | 'target' | 'site'>
  /** The parameter that holds the source object, if the routine maps one. */
  readonly subject?: Variable
  readonly plan: () => Promise<Statement[]>
  body?: Statement[]
}

/** The state of one mapper's planning. */
export class Planner {
  readonly types: ModuleTypes
  readonly conventions: Conventions
  readonly defaults: Settings
  readonly at: Span
  /** Rules recur through this, so that they need not import the list that names them. */
  readonly convert: (request: Request) => Promise<Expr>
  /** Used mappers that cannot be copied into this module, by definition. */
  readonly unembeddable: ReadonlySet<string>
  readonly scopes = new Map<string, Scope>()
  readonly drafts: Draft[] = []
  readonly notes: PairNote[] = []
  readonly #draftsByKey = new Map<string, Draft>()
  readonly #memos = new Map<string, unknown>()
  readonly #numbers = new Map<object, number>()
  #variableCount = 0

  constructor(environment: Environment, at: Span, convert: Planner['convert'], unembeddable: ReadonlySet<string>) {
    this.types = environment.types
    this.conventions = environment.conventions
    this.defaults = environment.defaults
    this.at = at
    this.convert = convert
    this.unembeddable = unembeddable
  }

  get root(): Scope {
    return this.scopes.values().next().value!
  }

  variable(hint: string): Variable {
    return { kind: 'variable', id: this.#variableCount++, hint }
  }

  /** A number that stands for an object in keys. */
  numberOf(thing: object | undefined): number {
    return thing ? remember(this.#numbers, thing, () => this.#numbers.size + 1) : 0
  }

  memo<Value>(key: string, make: () => Value): Value {
    return remember(this.#memos, key, make) as Value
  }

  draft(key: string, make: (id: number) => Omit<Draft, 'id'>): Draft {
    return remember(this.#draftsByKey, key, () => {
      const draft = { ...make(this.drafts.length), id: this.drafts.length }
      this.drafts.push(draft)
      return draft
    })
  }

  reach(shape: Shape): Promise<Reach | undefined> {
    return this.types.reach(shape, { ...this.at, file: this.types.file })
  }

  async checkLimits(sides: Draft['sides']): Promise<void> {
    const isDeep = sides.site.depth > MOST_LEVELS
    if (!isDeep && this.drafts.length <= MOST_PAIRS) return
    const limit = isDeep ? `is nested over ${MOST_LEVELS} levels deep` : 'takes this mapper over 10,000 pairs of types'
    // The types at the far end can be too large to print.
    const subject = await subjectOf({ ...this.root.definition, site: sides.site })
    throw new PlanningStopped(limitExceeded(subject, limit), subject)
  }

  /** Plans level by level: a pair's depth is then its shortest path, and a level's types are fetched together. */
  async planFrom(first: Draft): Promise<Draft[]> {
    const reached = new Set([first])
    for (let level = [first]; level.length > 0;) {
      await Promise.all(
        level.map(({ sides }) => this.memo(`prefetch ${pairKey(sides)}`, () => prefetch(sides.source, sides.target))),
      )
      const next: Draft[] = []
      for (const draft of level) {
        draft.body ??= await draft.plan()
        visit(draft.body, (node) => {
          const callee = node.kind === 'routine' ? this.drafts[node.routine]! : undefined
          if (callee && reached.size < reached.add(callee).size) next.push(callee)
        })
      }
      level = next
    }
    return [...reached]
  }
}
