// What the code of the built-in conversions has in common.
import { binary, constant, helper, lambda } from '../../emit/build.js'
import type { Expr, Statement, Variable } from '../../emit/code.js'
import { type DateField, type DatePattern, fieldsOf, parseDatePattern } from '../../formats/date-pattern.js'
import { namesOf } from '../../formats/locales.js'
import type { Conversion } from '../../match/mapping.js'
import type { HelperName } from '../../runtime/index.js'
import type { Program } from '../program.js'

/** A conversion of one value. */
export interface Job extends Omit<Conversion, 'blame'> {
  readonly value: Expr
  /** The names for its `MappingError`. */
  readonly blame: readonly Expr[]
  readonly program: Program
}

/** Calls a helper that takes the value, then `args`, then the names for its `MappingError`. */
export function blamed({ value, blame }: Job, name: HelperName, ...args: Expr[]): Expr {
  return helper(name, value, ...args, ...blame)
}

/** Turns whatever a value class throws in `make` into a `MappingError`. */
export function guarded(job: Job, expected: string, make: (value: Expr) => Expr): Expr {
  const value = job.program.variable('value')
  return blamed(job, 'attempted', lambda([value], make(value)), constant(expected))
}

export function classOf({ type }: Job): Expr {
  return { kind: 'named', reference: type! }
}

/** Joins texts, and leaves out those that are empty. */
export function joined(texts: readonly Expr[]): Expr {
  const filled = texts.filter((text) => text.kind !== 'constant' || text.value !== '')
  return filled.reduce((left, right) => binary(left, '+', right))
}

/** Matching has refused any pattern with a flaw. */
export function datePatternOf({ dateFormat }: Job): DatePattern {
  return parseDatePattern(dateFormat!) as DatePattern
}

export function namesIn(pattern: DatePattern, field: DateField, { locale }: Job): readonly string[] {
  return namesOf(field, locale, fieldsOf(pattern).length === 1)
}

/** The function from an epoch time to the zone's offset, as a list of arguments. UTC needs none. */
export function zoneOffsetsOf({ timeZone }: Pick<Job, 'timeZone'>): [Expr] | [] {
  if (timeZone === 'UTC') return []
  const value = timeZone === 'local' ? helper('localOffsets') : helper('zoneOffsets', constant(timeZone))
  return [{ kind: 'once', hint: 'offsetAt', value }]
}

export function zoneNameOf({ timeZone }: Job): Expr {
  return timeZone === 'local' ? helper('localZone') : constant(timeZone)
}

export interface SharedFunction {
  readonly hint: string
  readonly parameter: string
  readonly body: (value: Variable, blame: readonly Expr[]) => Statement[]
}

/** Calls a function that all the mapper's fields with the same format share. So it gets the names for its errors. */
export function callShared(job: Job, { hint, parameter, body }: SharedFunction): Expr {
  const { value, blame, program, from, to, type, dateFormat, numberFormat, locale, timeZone } = job
  const key = JSON.stringify([hint, from, to, type, dateFormat, numberFormat, locale, timeZone])
  return program.call(key, [value, ...blame], () => {
    const [input, ...names] = [parameter, 'owner', 'field'].map((name) => program.variable(name))
    return { hint, parameters: [input!, ...names], blame: { owner: '', field: '' }, write: () => body(input!, names) }
  })
}
