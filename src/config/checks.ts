// Checks the values of options that are plain data.
import { ADJUSTABLE, ALWAYS_ERRORS } from '../diagnostics/codes.js'
import * as problems from '../diagnostics/config-problems.js'
import type { Problem } from '../diagnostics/diagnostic.js'

export type Check = (name: string, data: unknown) => Problem | undefined

export const oneOf =
  (...choices: string[]): Check =>
  (name, data) =>
    choices.includes(data as string) ? undefined : problems.unknownChoice(name, data, choices)

const holding =
  (expected: string, test: (data: unknown) => boolean): Check =>
  (name, data) =>
    test(data) ? undefined : problems.wrongValue(name, expected)

export const isRecord = (data: unknown): data is Record<string, unknown> =>
  typeof data === 'object' && data !== null && !Array.isArray(data)

export const text: Check = holding('a string', (data) => typeof data === 'string')
export const flag: Check = holding('true or false', (data) => typeof data === 'boolean')

export const recordOf =
  (checks: Readonly<Record<string, Check>>): Check =>
  (name, data) => {
    if (!isRecord(data)) return problems.wrongValue(name, 'an object')
    for (const [key, value] of Object.entries(data)) {
      if (name === 'report' && ALWAYS_ERRORS.some((code) => code === key)) return problems.fixedSeverity(key)
      if (!Object.hasOwn(checks, key)) return problems.unknownOption(key, Object.keys(checks), name)
      const problem = value === undefined ? undefined : checks[key]!(`${name}.${key}`, value)
      if (problem) return problem
    }
    return undefined
  }

const knownToIntl =
  (example: string, probe: (value: string) => unknown): Check =>
  (name, data) => {
    try {
      if (text(name, data) || probe(data as string)) return text(name, data)
    } catch {
      // Reported below.
    }
    return problems.invalidFormat(name, data as string, 'is not known', `Use a name such as '${example}'.`)
  }

export const locale = knownToIntl('de-DE', (name) => Intl.NumberFormat.supportedLocalesOf(name).length)

export const timeZone = knownToIntl(
  'Europe/Berlin',
  (name) => name === 'UTC' || name === 'local' || new Intl.DateTimeFormat('en', { timeZone: name }),
)

export const rename = recordOf({
  stripPrefix: text,
  stripSuffix: text,
  case: oneOf('upper', 'lower', 'capital', 'camel', 'snake', 'kebab', 'constant'),
  prefix: text,
  suffix: text,
  custom: text,
})

export const control = recordOf({ conversions: flag, nested: flag, chains: flag, presence: flag })

export const report = recordOf(
  Object.fromEntries(Object.keys(ADJUSTABLE).map((code) => [code, oneOf('error', 'warn', 'off')])),
)

export const builder: Check = (name, data) =>
  typeof data === 'boolean' ? undefined : recordOf({ create: text, build: text })(name, data)

export const positiveInteger = holding(
  'a whole number above 0',
  (data) => Number.isSafeInteger(data) && (data as number) > 0,
)
