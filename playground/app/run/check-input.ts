import type { Parser } from 'mapwright'
import type { InputIssue } from './messages.ts'

export interface CheckedArgument {
  /** What the mapper gets. */
  readonly value: unknown
  readonly issues: readonly InputIssue[]
  readonly isChecked: boolean
}

type Holder = Record<string | number, unknown>

/** Checks an argument with the parser for its type, and reads the text that JSON has for a date or a bigint. */
export function checkArgument(value: unknown, argument: number, parser: Parser<unknown> | undefined): CheckedArgument {
  const unchecked = { value, issues: [], isChecked: false }
  // A parser refuses a cycle, which a mapper may well take.
  if (!parser || hasCycle(value, new Set(), new Set())) return unchecked
  const outcome = parser.safe(value)
  if (!outcome.issues) return { value: revived(value, outcome.value), issues: [], isChecked: true }
  const issues = outcome.issues.filter(({ path }) => isData(value, path)).map((issue) => ({ ...issue, argument }))
  return issues.length > 0 ? { value, issues, isChecked: true } : unchecked
}

function isPlain(value: unknown): value is Holder {
  if (typeof value !== 'object' || value === null) return false
  return Array.isArray(value) || [Object.prototype, null].includes(Object.getPrototypeOf(value))
}

/** A parser is made for data. What it says of a generator, a promise or the inside of an instance proves nothing. */
function isData(value: unknown, [key, ...rest]: InputIssue['path']): boolean {
  if (typeof value !== 'object' || value === null) return true
  if (value instanceof Promise || Symbol.asyncIterator in value || (Symbol.iterator in value && 'next' in value))
    return false
  if (key === undefined || value instanceof Map || value instanceof Set || value instanceof Date) return true
  return isPlain(value) && isData(value[key], rest)
}

function hasCycle(value: unknown, above: Set<unknown>, done: Set<unknown>): boolean {
  if (typeof value !== 'object' || value === null || done.has(value)) return false
  if (above.has(value)) return true
  above.add(value)
  const parts: unknown[] = value instanceof Map || value instanceof Set ? [...value.values()] : Object.values(value)
  if (parts.some((part) => hasCycle(part, above, done))) return true
  done.add(value)
  return false
}

/** The input with the parser's dates and instances put in. Undeclared keys stay, since dropping them is the mapper's job. */
function revived(written: unknown, parsed: unknown): unknown {
  if (!isPlain(written)) return typeof written === 'object' || parsed === undefined ? written : parsed
  if (!isPlain(parsed)) return parsed
  const changes = Object.keys(written)
    .filter((key) => Object.hasOwn(parsed, key))
    .map((key) => [key, revived(written[key], parsed[key])] as const)
    .filter(([key, value]) => !Object.is(value, written[key]))
  if (changes.length === 0) return written
  const changed = Object.fromEntries(changes)
  return Array.isArray(written) ? Object.assign([...written], changed) : { ...written, ...changed }
}
