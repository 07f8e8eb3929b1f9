import type { Shape } from '../../types/shape.js'
import { all, call, declare, lambda, returns, run, set, when } from '../../emit/build.js'
import { isInfallible, isRepeatable, mayBeUndefined } from '../../emit/inspect.js'
import type { Expr, Statement } from '../../emit/code.js'
import type { Site } from '../site.js'

/** An update in two halves. Only `prepare` can throw a `MappingError`, and only `commit` changes the target. */
export interface Staged {
  readonly prepare: readonly Statement[]
  readonly commit: readonly Statement[]
}

/** Where an updated value lives. */
export interface Spot {
  /** Missing when it cannot be read. */
  readonly current: Expr | undefined
  readonly shape: Shape
  /** Missing for the updater's own target, which cannot be replaced. */
  readonly write: ((value: Expr) => Statement[]) | undefined
  /** For the own target of an updater inside another: puts one of another variant in its place. */
  readonly swap?: (value: Expr) => Statement[]
  /** `mergeBy` has matched it with its source, so the two stand for the same thing. */
  readonly isMatched?: boolean
}

export const NO_CHANGE: Staged = { prepare: [], commit: [] }

export const preparing = (prepare: readonly Statement[]): Staged => ({ prepare, commit: [] })
export const committing = (commit: readonly Statement[]): Staged => ({ prepare: [], commit })

export function inSequence(parts: readonly Staged[]): Staged {
  return { prepare: parts.flatMap(({ prepare }) => prepare), commit: parts.flatMap(({ commit }) => commit) }
}

/** What one half declares inside a branch, the other half has to see. */
function shared(statements: readonly Statement[]): Statement[] {
  return statements.map((each) => (each.kind === 'const' ? set(each.variable, each.value) : each))
}

/** `test` has to give the same answer in both halves. */
export function branch(test: Expr | undefined, yes: Staged, no: Staged = NO_CHANGE): Staged {
  return { prepare: half(test, shared(yes.prepare), shared(no.prepare)), commit: half(test, yes.commit, no.commit) }
}

/** An `if` that holds nothing but another is joined with it. */
function half(test: Expr | undefined, yes: readonly Statement[], no: readonly Statement[]): Statement[] {
  const [inner] = yes
  const isNested =
    test && test.kind !== 'constant' && yes.length === 1 && no.length === 0 && inner?.kind === 'if' && !inner.no
  return isNested ? when(all([test, inner.test]), inner.yes) : when(test, yes, no)
}

/** For a test on the target, whose answer an earlier write may change. */
export function branchOnce(test: Expr, hint: string, site: Site, yes: Staged, no: Staged): Staged {
  const isAskedOnce = yes.prepare.length + no.prepare.length === 0 && isInfallible(test)
  if (test.kind === 'constant' || isAskedOnce) return branch(test, yes, no)
  const answer = site.planner.variable(hint)
  return inSequence([preparing([declare(answer, test)]), branch(answer, yes, no)])
}

/** A value that both halves can read, and what has to run for that. */
export function hold(value: Expr, hint: string, site: Site): [Expr, Staged] {
  if (isRepeatable(value)) return [value, NO_CHANGE]
  const variable = site.planner.variable(hint)
  return [{ ...variable, mayBeUndefined: mayBeUndefined(value) }, preparing([declare(variable, value)])]
}

export function stageWrite(value: Expr, write: (value: Expr) => Statement[], site: Site): Staged {
  if (isInfallible(value)) return committing(write(value))
  const [converted, converting] = hold(value, site.path.at(-1) ?? 'value', site)
  return inSequence([converting, committing(write(converted))])
}

/** A body that prepares, and gives the function that commits. */
export function deferred({ prepare, commit }: Staged, result?: Expr): Statement[] {
  if (result && commit.length === 0) return [...prepare, returns(lambda([], result))]
  return [...prepare, returns({ kind: 'lambda', parameters: [], body: result ? [...commit, returns(result)] : commit })]
}

/** The caller's side of `deferred`. */
export function commitLater(prepared: Expr, site: Site, use = (result: Expr): Statement[] => [run(result)]): Staged {
  const commit = site.planner.variable(`commit ${site.path.at(-1) ?? ''}`.trim())
  return { prepare: [declare(commit, prepared)], commit: use(call(commit)) }
}
