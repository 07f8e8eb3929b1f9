import type { Shape } from '../../types/shape.js'
import { declare, lambda, returns, set, when } from '../build.js'
import { isInfallible } from '../inspect.js'
import type { Expr, Statement } from '../plan.js'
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
}

export const NO_CHANGE: Staged = { prepare: [], commit: [] }

export function inSequence(parts: readonly Staged[]): Staged {
  return { prepare: parts.flatMap(({ prepare }) => prepare), commit: parts.flatMap(({ commit }) => commit) }
}

/** What one half declares inside a branch, the other half has to see. */
function shared(statements: readonly Statement[]): Statement[] {
  return statements.map((each) => (each.kind === 'const' ? set(each.variable, each.value) : each))
}

/** `test` has to give the same answer in both halves. */
export function branch(test: Expr | undefined, yes: Staged, no: Staged = NO_CHANGE): Staged {
  return { prepare: when(test, shared(yes.prepare), shared(no.prepare)), commit: when(test, yes.commit, no.commit) }
}

/** For a test on the target, whose answer an earlier write may change. */
export function branchOnce(test: Expr, hint: string, site: Site, yes: Staged, no: Staged): Staged {
  if (test.kind === 'constant' || (yes.prepare.length + no.prepare.length === 0 && isInfallible(test)))
    return branch(test, yes, no)
  const answer = site.planner.variable(hint)
  return inSequence([{ prepare: [declare(answer, test)], commit: [] }, branch(answer, yes, no)])
}

export function stageWrite(
  value: Expr,
  write: (value: Expr) => Statement[],
  site: Site,
  mayBeUndefined: boolean,
): Staged {
  if (isInfallible(value)) return { prepare: [], commit: write(value) }
  const converted = site.planner.variable(site.path.at(-1) ?? 'value')
  return { prepare: [declare(converted, value)], commit: write({ ...converted, mayBeUndefined }) }
}

/** A body that prepares, and gives the function that commits. */
export function deferred({ prepare, commit }: Staged, result?: Expr): Statement[] {
  const body = result ? [...commit, returns(result)] : commit
  return [
    ...prepare,
    returns(body.length === 1 && result ? lambda([], result) : { kind: 'lambda', parameters: [], body }),
  ]
}
