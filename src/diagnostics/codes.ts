import type { ReportOptions, Severity } from '../api/options.js'

/** Each adjustable code's default severity, in a mapper and in an updater. */
export const ADJUSTABLE: Readonly<Record<keyof ReportOptions, readonly [mapper: Severity, updater: Severity]>> = {
  'unmapped-target': ['error', 'off'],
  'unmapped-optional-target': ['warn', 'off'],
  'unmapped-source': ['off', 'warn'],
  'lossy-conversion': ['warn', 'warn'],
  'fallible-conversion': ['off', 'off'],
  'unused-rule': ['warn', 'warn'],
  'guessed-member': ['warn', 'warn'],
}

export const ALWAYS_ERRORS = [
  'unknown-field',
  'unknown-option',
  'no-conversion',
  'nullable-to-required',
  'unmapped-value',
  'unmapped-variant',
  'ambiguous-source',
  'ambiguous-converter',
  'ambiguous-constructor',
  'cannot-construct',
  'conflicting-options',
  'dependency-cycle',
  'invalid-format',
  'missing-context',
  'config-not-static',
  'unresolved-type',
  'open-generic',
  'unknown-reads',
  'limit-exceeded',
  'syntax-error',
  'extension-failed',
] as const

export type Code = keyof ReportOptions | (typeof ALWAYS_ERRORS)[number]

export function severityOf(code: Code, report: ReportOptions | undefined, isUpdater: boolean): Severity {
  if (!Object.hasOwn(ADJUSTABLE, code)) return 'error'
  const adjustable = code as keyof ReportOptions
  return report?.[adjustable] ?? ADJUSTABLE[adjustable][isUpdater ? 1 : 0]
}
