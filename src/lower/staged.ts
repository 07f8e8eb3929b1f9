// Ways to put the two halves of an update together.
import { all, call, declare, lambda, returns, run, set, when } from '../emit/build.js'
import type { Expr, Statement } from '../emit/code.js'
import { contains, mayBeUndefined } from '../emit/inspect.js'
import type { Context, Staged } from './context.js'

export const NO_CHANGE: Staged = { prepare: [], commit: [] }

export const preparing = (prepare: readonly Statement[]): Staged => ({ prepare, commit: [] })
export const committing = (commit: readonly Statement[]): Staged => ({ prepare: [], commit })

export function inSequence(parts: readonly Staged[]): Staged {
  return { prepare: parts.flatMap(({ prepare }) => prepare), commit: parts.flatMap(({ commit }) => commit) }
}

/** It reads nothing that a write could change, and runs no code. So it gives the same in both halves. */
function isSettled(value: Expr): boolean {
  return !contains(value, ({ kind }) => !['variable', 'constant', 'ref', 'binary', 'unary', 'choice'].includes(kind))
}

/** A value that both halves can read, and what has to run for that. */
export function hold(value: Expr, hint: string, { lowering }: Context): [Expr, Staged] {
  if (value.kind === 'variable' || value.kind === 'constant') return [value, NO_CHANGE]
  const variable = lowering.program.variable(hint, value.type)
  return [{ ...variable, mayBeUndefined: mayBeUndefined(value) }, preparing([declare(variable, value)])]
}

/** What one half declares inside a branch, the other half has to see. */
function shared(statements: readonly Statement[]): Statement[] {
  return statements.map((each) => (each.kind === 'const' ? set(each.variable, each.value) : each))
}

/** A test that could give another answer after some writes is asked once, before them. */
export function branch(test: Expr, yes: Staged, no: Staged, context: Context, hint = 'isChosen'): Staged {
  const isAskedOnce = yes.commit.length + no.commit.length === 0
  const [answer, asking] = isAskedOnce || isSettled(test) ? [test, NO_CHANGE] : hold(test, hint, context)
  const prepare = half(answer, shared(yes.prepare), shared(no.prepare))
  return inSequence([asking, { prepare, commit: half(answer, yes.commit, no.commit) }])
}

/** An `if` that holds nothing but another is joined with it. */
function half(test: Expr, yes: readonly Statement[], no: readonly Statement[]): Statement[] {
  const [inner] = yes
  const isNested = test.kind !== 'constant' && yes.length === 1 && no.length === 0 && inner?.kind === 'if' && !inner.no
  return isNested ? when(all([test, inner.test]), inner.yes) : when(test, yes, no)
}

export function stageWrite(value: Expr, write: (value: Expr) => Statement[], context: Context): Staged {
  if (isSettled(value)) return committing(write(value))
  const [converted, converting] = hold(value, `new ${context.hint}`, context)
  return inSequence([converting, committing(write(converted))])
}

/** A body that prepares, and gives the function that commits. */
export function deferred({ prepare, commit }: Staged, result?: Expr): Statement[] {
  if (result && commit.length === 0) return [...prepare, returns(lambda([], result))]
  return [...prepare, returns({ kind: 'lambda', parameters: [], body: result ? [...commit, returns(result)] : commit })]
}

/** The caller's side of `deferred`. */
export function commitLater(
  prepared: Expr,
  context: Context,
  use = (result: Expr): Statement[] => [run(result)],
): Staged {
  const commit = context.lowering.program.variable(`commit ${context.hint}`)
  return { prepare: [declare(commit, prepared)], commit: use(call(commit)) }
}
