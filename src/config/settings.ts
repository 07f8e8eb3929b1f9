import { ADJUSTABLE, ALWAYS_ERRORS } from '../diagnostics/codes.js'
import * as problems from '../diagnostics/config-problems.js'
import type { Problem } from '../diagnostics/diagnostic.js'
import { checkDateFormat, checkNumberFormat } from '../formats/checks.js'
import type { Settings } from './model.js'

type Check = (name: string, data: unknown) => Problem | undefined

const oneOf =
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

const onNull = oneOf('empty', 'throw', 'skip')
const severity = oneOf('error', 'warn', 'off')

/** The options that a field takes too. */
export const VALUE_SETTINGS: Readonly<Record<string, Check>> = {
  dateFormat: checkDateFormat,
  numberFormat: checkNumberFormat,
  locale: knownToIntl('de-DE', (locale) => Intl.NumberFormat.supportedLocalesOf(locale).length),
  timeZone: knownToIntl(
    'Europe/Berlin',
    (timeZone) => timeZone === 'UTC' || new Intl.DateTimeFormat('en', { timeZone }),
  ),
  rename: recordOf({
    stripPrefix: text,
    stripSuffix: text,
    case: oneOf('upper', 'lower', 'capital', 'camel', 'snake', 'kebab'),
    prefix: text,
    suffix: text,
    custom: text,
  }),
  onNull,
  onNullCollection: onNull,
  copy: oneOf('data', 'share', 'deep'),
  collections: oneOf('replace', 'refill', 'append', 'adder'),
  control: recordOf({ conversions: flag, nested: flag, chains: flag }),
}

export const MAPPER_SETTINGS: Readonly<Record<string, Check>> = {
  ...VALUE_SETTINGS,
  naming: oneOf('exact', 'loose'),
  flatten: flag,
  explicit: flag,
  nullChecks: oneOf('types', 'always'),
  report: recordOf(Object.fromEntries(Object.keys(ADJUSTABLE).map((code) => [code, severity]))),
  unknownVariant: oneOf('error', 'throw'),
  builder: (name, data) =>
    typeof data === 'boolean' ? undefined : recordOf({ create: text, build: text })(name, data),
  maxDepth: holding('a whole number above 0', (data) => Number.isSafeInteger(data) && (data as number) > 0),
  cycles: oneOf('throw', 'preserve'),
}

/** `nearer` wins. `report` and `control` are merged entry by entry. */
export function mergeSettings(farther: Settings, nearer: Settings | undefined): Settings {
  if (!nearer) return farther
  const merged = { ...farther, ...nearer }
  if (farther.report && nearer.report) merged.report = { ...farther.report, ...nearer.report }
  if (farther.control && nearer.control) merged.control = { ...farther.control, ...nearer.control }
  return merged
}
