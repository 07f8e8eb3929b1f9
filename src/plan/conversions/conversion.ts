import { invalidFormat } from '../../diagnostics/config-problems.js'
import { fallibleConversion } from '../../diagnostics/value-problems.js'
import type { Flaw } from '../../formats/pattern.js'
import type { HelperName } from '../../runtime/index.js'
import { binary, constant, helper, lambda } from '../../emit/build.js'
import { isEnum } from '../enum-members.js'
import type { Expr, Statement, Variable } from '../../emit/code.js'
import { blameOf, type Pair, report, type Site } from '../site.js'

/** Gives nothing if it is not about these two kinds of value. */
export type Conversion = (pair: Pair, from: string, to: string) => Promise<Expr | undefined>

export function localeOf({ settings }: Site): string {
  return settings.locale ?? 'en-US'
}

/** Literals are tried at build time, so they never throw. */
export async function reportFallible(pair: Pair): Promise<void> {
  if (!isEnum(pair.source)) await report(pair, fallibleConversion)
}

export function reportFlaw(pair: Pair, option: string, written: string, { reason, fix }: Flaw): Promise<Expr> {
  return report(pair, () => invalidFormat(option, written, reason, fix))
}

/** Calls a helper that takes the value, then `args`, then the names for its `MappingError`. */
export function blamed(pair: Pair, name: HelperName, ...args: Expr[]): Expr {
  return helper(name, pair.value, ...args, ...blameOf(pair.site))
}

/** As `blamed`, where a value that is true to its type can be refused. */
export async function checked(pair: Pair, name: HelperName, ...args: Expr[]): Promise<Expr> {
  await reportFallible(pair)
  return blamed(pair, name, ...args)
}

/** Turns whatever a value class throws in `make` into a `MappingError`. */
export function guarded(pair: Pair, expected: string, make: (value: Expr) => Expr): Expr {
  const value = pair.site.planner.variable('value')
  return blamed(pair, 'attempted', lambda([value], make(value)), constant(expected))
}

/** Joins texts, and leaves out those that are empty. */
export function joined(texts: readonly Expr[]): Expr {
  const filled = texts.filter((text) => text.kind !== 'constant' || text.value !== '')
  return filled.reduce((left, right) => binary(left, '+', right))
}

export interface SharedRoutine {
  readonly hint: string
  /** What the body depends on, apart from the locale and the time zone. */
  readonly key: readonly string[]
  readonly parameter: string
  readonly body: (value: Variable, blame: readonly Expr[]) => Statement[]
}

/** Calls a function that all the mapper's fields with the same format share. So it gets the names for its errors. */
export function callShared(pair: Pair, { hint, key, parameter, body }: SharedRoutine): Expr {
  const { site } = pair
  const { id } = site.planner.draft(JSON.stringify([hint, key, localeOf(site), site.settings.timeZone]), () => {
    const [value, ...blame] = [parameter, 'owner', 'field'].map((name) => site.planner.variable(name))
    const plan = async (): Promise<Statement[]> => body(value!, blame)
    return { hint, parameters: [value!, ...blame], blame: site.blame, sides: pair, plan }
  })
  return { kind: 'routine', routine: id, args: [pair.value, ...blameOf(site)] }
}
