import { CALL, type Definition } from '../config/model.js'
import type { Finding } from '../diagnostics/diagnostic.js'
import { uniqueBy } from '../support/collections.js'
import type { Span } from '../support/place.js'
import { convert } from './convert.js'
import { entryOf } from './entry.js'
import { finish } from './finish.js'
import { contains } from '../emit/inspect.js'
import type { Plan } from '../emit/code.js'
import { type Draft, type Environment, Planner } from './planner.js'
import { scopeOf } from './scope.js'
import { PlanningStopped } from './stopped.js'
import { updaterEntry } from './updates/update-entry.js'

const DEFAULT_MAX_DEPTH = 1000

export interface Planned {
  /** Missing when there are errors. */
  readonly plan: Plan | undefined
  readonly findings: readonly Finding[]
  /** How far it got, also when there are errors. */
  readonly notes: Plan['notes']
}

/** Decides how one mapper maps. `at` is its call. */
export async function planMapper(
  definition: Definition,
  at: Span,
  environment: Environment,
  unembeddable: ReadonlySet<string> = new Set(),
): Promise<Planned> {
  const planner = new Planner(environment, at, convert, unembeddable)
  const root = scopeOf(definition, planner)
  let drafts: Draft[] = []
  try {
    drafts = await planner.planFrom((definition.kind === 'updater' ? updaterEntry : entryOf)(root, planner))
  } catch (error) {
    if (!(error instanceof PlanningStopped)) throw error
    return {
      plan: undefined,
      notes: [],
      findings: [{ ...error.problem, subject: error.subject, at, severity: 'error' }],
    }
  }

  // A used mapper that cannot be planned from here, say for a class that its module keeps private, is called instead.
  const failed = [...planner.scopes.values()].filter((scope) => scope !== root && scope.findings.some(isError))
  const callable = failed.map((scope) => scope.definition.id).filter((id) => !isInverse(id) && !unembeddable.has(id))
  if (callable.length > 0) return planMapper(definition, at, environment, new Set([...unembeddable, ...callable]))

  const all = [...root.findings, ...failed.flatMap((scope) => scope.findings.filter(isError))]
  const findings = uniqueBy(all, ({ code, message, at: { start } }) => `${code} ${start} ${message}`)
  const { notes } = planner
  if (findings.some(isError)) return { plan: undefined, findings, notes }
  const routines = finish(drafts)
  const callsLater = contains(
    routines.map(({ body }) => body),
    (node) => node.kind === 'ref' && node.ref.steps.includes(CALL),
  )
  const plan: Plan = {
    kind: definition.kind,
    hasContext: definition.context !== undefined,
    routines,
    maxDepth: root.settings.maxDepth ?? DEFAULT_MAX_DEPTH,
    preservesCycles: routines[0]!.usesSeen,
    mayOverflow: callsLater || callsItself(definition) || routines.some(({ cycle }) => cycle !== undefined),
    notes,
  }
  return { plan, findings, notes }
}

/** Recursion through one of the user's own functions passes no depth along. */
function callsItself({ name, config }: Definition): boolean {
  const functions = [...config.fields.values()].map(({ compute, using }) => compute ?? using?.given)
  const isMentioned = (text: string): boolean => text.split(/(?<!this)\.[\w$]+|[^\w$]+/).includes(name ?? ' ')
  return functions.some((given) => isMentioned(given?.written ?? ''))
}

function isError({ severity }: Finding): boolean {
  return severity === 'error'
}

function isInverse(id: string): boolean {
  return id.startsWith('inverse of ')
}
