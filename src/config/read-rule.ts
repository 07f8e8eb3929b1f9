import * as problems from '../diagnostics/config-problems.js'
import { isDefined, mapTogether } from '../support/collections.js'
import type { ConfigValue, Entry } from './config-value.js'
import type { FieldRule, Settings, Usable, ValuePair, ValueRule } from './model.js'
import { flag, VALUE_SETTINGS } from './settings.js'
import type { ValueReader } from './value-reader.js'

export interface RuleReader {
  readonly values: ValueReader
  usable(value: ConfigValue): Promise<Usable>
}

type Draft<Value> = { -readonly [Key in keyof Value]?: Value[Key] }

export const OWN_OPTIONS = ['values', 'otherwise', 'rejects', 'default', 'keys', 'mergeBy']
const KEY_OPTIONS = ['values', 'otherwise', 'rejects', 'using', ...Object.keys(VALUE_SETTINGS)]
const FIELD_OPTIONS = [...new Set([...KEY_OPTIONS, ...OWN_OPTIONS, 'from', 'value', 'when', 'ignore', 'dependsOn'])]

export async function readFieldRule(reader: RuleReader, { key, at, value }: Entry): Promise<FieldRule> {
  const { values } = reader
  if (await value.isFunction()) return { key, at, compute: await values.given(value) }
  if (!(await value.entries())) {
    const from = await values.text(`The rule for ${key}`, value)
    return from === undefined ? { key, at, ignore: true } : { key, at, from }
  }
  const entries = await knownEntries(values, `the rule for ${key}`, value, FIELD_OPTIONS)
  const rule: FieldRule = { ...(await readOptions(reader, entries)), key, at }
  const names = entries.map((entry) => entry.key).filter((name) => name !== 'ignore' || rule.ignore)
  const [one, others] = rule.ignore
    ? ['ignore', names.filter((name) => name !== 'ignore' && name !== 'from')]
    : ['value', rule.value ? names.filter((name) => ['from', 'using', 'default', 'when'].includes(name)) : []]
  const isSeveral = Array.isArray(rule.from) && rule.from.length !== 1
  if (others.length > 0) values.report(problems.conflictingOptions(key, one, others), at)
  else if (isSeveral && !rule.using && !rule.ignore) values.report(problems.severalSourcesNeedUsing(key), at)
  else return Array.isArray(rule.from) && !isSeveral ? { ...rule, from: rule.from[0] as string } : rule
  return { key, at, ignore: true }
}

export async function knownEntries(
  values: ValueReader,
  where: string,
  value: ConfigValue,
  known: readonly string[],
): Promise<Entry[]> {
  const entries = await values.entries(where, value)
  for (const { key, at } of entries) {
    if (!known.includes(key)) values.report(problems.unknownOption(key, known, where), at)
  }
  return entries.filter(({ key }) => known.includes(key))
}

export async function readSettings(
  values: ValueReader,
  entries: readonly Entry[],
  checks: typeof VALUE_SETTINGS,
): Promise<Settings | undefined> {
  const read = await mapTogether(entries, async ({ key, value }) => {
    const data = Object.hasOwn(checks, key) ? await values.data(key, value) : undefined
    const problem = data && checks[key]!(key, data.value)
    if (problem) values.report(problem, value.at)
    return data && !problem ? ([key, data.value] as const) : undefined
  })
  return read.some(isDefined) ? Object.fromEntries(read.filter(isDefined)) : undefined
}

export async function readOptions(reader: RuleReader, entries: readonly Entry[]): Promise<Draft<FieldRule>> {
  const settings = await readSettings(reader.values, entries, VALUE_SETTINGS)
  const parts = await mapTogether(entries, (entry) => readOption(reader, entry))
  return Object.assign(settings ? { settings } : {}, ...parts) as Draft<FieldRule>
}

async function readOption(reader: RuleReader, { key, at, value }: Entry): Promise<Draft<FieldRule>> {
  const { values } = reader
  switch (key) {
    case 'from':
      return { from: (await value.items()) ? await values.texts(key, value) : await values.text(key, value) }
    case 'value':
    case 'default':
      return { [key]: await values.given(value) }
    case 'when':
      return { when: await values.function(key, value) }
    case 'using':
      return { using: (await values.function(key, value)) && (await reader.usable(value)) }
    case 'dependsOn':
      return { dependsOn: await values.texts(key, value) }
    case 'mergeBy':
      return { mergeBy: await values.text(key, value) }
    case 'otherwise':
      return { otherwise: await values.literal(key, value) }
    case 'values':
      return { values: await readPairs(values, value) }
    case 'rejects': {
      const literals = await mapTogether(await values.items(key, value), (item) => values.literal(key, item))
      return { rejects: literals.filter(isDefined).map((literal) => literal.value) }
    }
    case 'keys': {
      const keys: ValueRule = await readOptions(reader, await knownEntries(values, key, value, KEY_OPTIONS))
      return { keys: { ...keys, at } }
    }
    case 'ignore': {
      const literal = await values.literal(key, value)
      const problem = literal && flag(key, literal.value)
      if (problem) values.report(problem, value.at)
      return { ignore: literal?.value !== false }
    }
    default:
      return {}
  }
}

async function readPairs(values: ValueReader, value: ConfigValue): Promise<ValuePair[]> {
  const pairs = await mapTogether(await values.entries('values', value, true), async (entry) => {
    const literal = await values.literal(`values.${entry.key}`, entry.value)
    return literal && { from: entry.key, to: literal.value }
  })
  return pairs.filter(isDefined)
}
