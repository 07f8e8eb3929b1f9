import type { Literal } from '../analyze/syntax.js'
import { type Definition, type FieldRule, impliedOption, type Options } from '../config/config.js'
import { mergeOptions } from '../config/merge.js'
import { reaching } from '../config/option-table.js'
import { untypedResult } from '../diagnostics/config-problems.js'
import { MatchingStopped } from '../diagnostics/stopped.js'
import { limitExceeded } from '../diagnostics/value-problems.js'
import { formOf } from '../model/forms.js'
import type { Model } from '../model/model.js'
import { remember } from '../support/collections.js'
import { Postponed } from '../support/lazy.js'
import type { Span } from '../support/place.js'
import type { ProbeSite } from '../types/probes.js'
import { present } from '../types/shapes.js'
import { refuse, subjectOf } from './faults.js'
import { withheldRules } from './inverse.js'
import { mapperRoutine, NO_OVERLAY, rootPair } from './mapper.js'
import type { Conversion, Mapping, Of, Routine } from './mapping.js'
import { matchPair } from './match.js'
import { sidesOf } from './nodes.js'
import { isImmutable, type Matcher, type Outline, type Pair, type Scope } from './pair.js'
import { parserRoutine } from './parser.js'
import { objectRulesOf } from './rules.js'

const MOST_LEVELS = 100

/** What matching needs from outside. */
export interface Environment {
  readonly model: Model
  readonly defaults: Options
  readonly call: ProbeSite
  readonly at: Span
  readonly refusalOf: (conversion: Conversion, value: Literal) => string | undefined
}

/** Stops matching a mapper that would never end. */
export function exceed(limit: string, pair: Pair): never {
  // The types at the far end can be too large to print.
  const { source, target } = pair.matcher.root.definition
  const subject = subjectOf({ ...pair, source, target })
  throw new MatchingStopped(limitExceeded(subject, limit), subject)
}

/** Matches the pairs of one mapper. What it keeps are answers that are the same whenever they are asked for. */
export class TreeMatcher implements Matcher {
  readonly model: Model
  readonly call: ProbeSite
  readonly at: Span
  readonly uncopyable: ReadonlySet<string>
  readonly refusalOf: Environment['refusalOf']
  readonly #definition: Definition
  readonly #environment: Environment
  readonly #scopes = new Map<string, Scope>()
  readonly #deferred = new WeakMap<object, { pair: Pair; outline: Outline }>()

  constructor(definition: Definition, environment: Environment, uncopyable: ReadonlySet<string> = new Set()) {
    this.model = environment.model
    this.call = environment.call
    this.at = environment.at
    this.refusalOf = environment.refusalOf
    this.uncopyable = uncopyable
    this.#definition = definition
    this.#environment = environment
  }

  get root(): Scope {
    return this.scopeOf(this.#definition)
  }

  /** The node for the mapper itself. */
  entry(): Of<'routine'> {
    const pair = rootPair(this.root, this)
    if (this.#definition.kind === 'parser') return parserRoutine(pair) as Of<'routine'>
    const mode = isImmutable(pair) ? 'renew' : this.#definition.kind === 'updater' ? 'update' : 'create'
    return mapperRoutine(this.root, pair, mode, NO_OVERLAY) as Of<'routine'>
  }

  readonly match = (pair: Pair): Mapping => {
    if (pair.position.depth > MOST_LEVELS) exceed(`is nested over ${MOST_LEVELS} levels deep`, pair)
    return orPostponed(pair, () => matchPair(pair))
  }

  scopeOf(definition: Definition): Scope {
    return remember(this.#scopes, definition.id, () => {
      const { options, fields } = definition.config
      const { defaults } = this.#environment
      const readsForm = definition.kind === 'parser' && formOf(present(definition.source))?.isSubmitted
      const usual = readsForm ? mergeOptions({ blank: impliedOption('blank', 'absent') }, defaults) : defaults
      const settings = mergeOptions(usual, reaching(options, 'near', 'deep'))
      const withheld = options.inverseOf?.value.flatMap((forward) => this.withheldBy(forward)) ?? []
      return {
        definition,
        settings,
        objectRules: objectRulesOf({ options, fields: [...withheld, ...fields] }, settings.explicit),
      }
    })
  }

  withheldBy(forward: Definition): readonly FieldRule[] {
    return this.model.cached(`withheld ${this.at.start} ${forward.id}`, () => {
      // A mapper tells which fields are matched, also where the first one is an updater.
      const matcher = new TreeMatcher(
        { ...forward, kind: forward.kind === 'async' ? 'async' : 'mapper' },
        this.#environment,
      )
      const ownRoutine = (node: Of<'routine'>): Routine | undefined =>
        matcher.pairOf(node).scope === matcher.root ? matcher.routineOf(node) : undefined
      return withheldRules(matcher.entry(), ownRoutine)
    })
  }

  defer(pair: Pair, outline: Outline): Mapping {
    const { key, mode, label, anchorNames } = outline
    // Nodes are copied as notes are added to them, so each is known by a part that the copies share.
    const node: Of<'routine'> = {
      kind: 'routine',
      ...sidesOf(pair),
      key,
      mode,
      label,
      anchors: anchorNames.length,
      place: { path: pair.position.path },
    }
    this.#deferred.set(node.place, { pair, outline })
    return node
  }

  pairOf(node: Of<'routine'>): Pair {
    return this.#deferred.get(node.place)!.pair
  }

  /** Matches the body of the routine that this node stands for, from the node's own position. */
  routineOf(node: Of<'routine'>): Routine {
    const { pair, outline } = this.#deferred.get(node.place)!
    const { label: _label, body, ...rest } = outline
    return { ...rest, scope: pair.scope.definition.id, isImmutable: isImmutable(pair), body: orPostponed(pair, body) }
  }
}

/** A pair that waits for a probe stands refused. The module is matched again once the probe is answered. */
function orPostponed(pair: Pair, match: () => Mapping): Mapping {
  try {
    return match()
  } catch (thrown) {
    if (thrown instanceof Postponed) return refuse(pair, untypedResult)
    throw thrown
  }
}
