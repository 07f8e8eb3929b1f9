import type { CallSyntax, MapperKind } from '../analyze/syntax.js'
import { DefinitionReader } from '../config/read-definition.js'
import { missingTypeArguments } from '../diagnostics/config-problems.js'
import type { Finding } from '../diagnostics/diagnostic.js'
import { planMapper } from '../plan/plan-mapper.js'
import type { PairNote, Plan } from '../emit/code.js'
import type { Environment } from '../plan/planner.js'
import { isDefined, mapTogether } from '../support/collections.js'

export interface CallOutcome {
  readonly call: CallSyntax
  readonly kind: MapperKind
  /** Missing when there are errors. */
  readonly plan: Plan | undefined
  readonly keptSlots: readonly number[]
  readonly notes: readonly PairNote[]
  readonly findings: readonly Finding[]
}

/** Reads and plans each call that proves to be the package's. */
export async function planModule(
  calls: readonly CallSyntax[],
  text: string,
  environment: Environment,
): Promise<CallOutcome[]> {
  const reader = new DefinitionReader(environment.types, calls)
  const outcomes = await mapTogether(calls, async (call): Promise<CallOutcome | undefined> => {
    const kind = await reader.kindOf(call)
    if (!kind) return undefined
    const at = { start: call.start, end: call.config?.start ?? call.end }
    if (call.typeArguments.length < 2) {
      const problem = missingTypeArguments(text.slice(call.callee.start, call.callee.end))
      return {
        call,
        kind,
        plan: undefined,
        keptSlots: [],
        notes: [],
        findings: [{ ...problem, at, severity: 'error' }],
      }
    }
    const { definition, keptSlots, problems } = await reader.read(call, kind, text)
    const inConfig = problems.map(({ problem, at: place }): Finding => ({ ...problem, at: place, severity: 'error' }))
    // With part of the config unread, what the planner finds would mostly follow from that.
    const isUnread = inConfig.some(({ code }) => code === 'config-not-static')
    const planned = isUnread ? undefined : await planMapper(definition, at, environment)
    const findings = [...inConfig.sort((a, b) => a.at.start - b.at.start), ...(planned?.findings ?? [])]
    return {
      call,
      kind,
      plan: inConfig.length > 0 ? undefined : planned?.plan,
      keptSlots,
      notes: planned?.notes ?? [],
      findings,
    }
  })
  return outcomes.filter(isDefined)
}
