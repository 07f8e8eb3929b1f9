// Checks a format wherever it is written, whether or not a field uses it.
import { invalidFormat, wrongValue } from '../diagnostics/config-problems.js'
import type { Problem } from '../diagnostics/diagnostic.js'
import { parseDatePattern } from './date-pattern.js'
import { parseNumberPattern } from './number-pattern.js'
import { isFlaw } from './pattern.js'

function problemOf(name: string, pattern: string, parsed: object): Problem | undefined {
  return isFlaw(parsed) ? invalidFormat(name, pattern, parsed.reason, parsed.fix, parsed.meant) : undefined
}

export function checkDateFormat(name: string, format: unknown): Problem | undefined {
  return typeof format === 'string' ? problemOf(name, format, parseDatePattern(format)) : wrongValue(name, 'a string')
}

export function checkNumberFormat(name: string, format: unknown): Problem | undefined {
  if (typeof format === 'string') return problemOf(name, format, parseNumberPattern(format))
  if (typeof format !== 'object' || !format || Array.isArray(format))
    return wrongValue(name, 'a pattern or Intl options')
  try {
    new Intl.NumberFormat('en-US', format).format(0)
    return undefined
  } catch (error) {
    const reason = `is refused by Intl.NumberFormat: ${(error as Error).message.replace(/\.$/, '')}`
    return invalidFormat(
      name,
      JSON.stringify(format),
      reason,
      "Use options such as { style: 'currency', currency: 'EUR' }.",
    )
  }
}
