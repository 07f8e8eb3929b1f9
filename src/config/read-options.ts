import * as problems from '../diagnostics/config-problems.js'
import { filterTogether, isDefined, mapInTurn, mapTogether } from '../support/collections.js'
import { flag } from './checks.js'
import type { ConfigValue, Entry } from './config-value.js'
import type { Definition, FieldRule, Hook, Option, OptionName, Options, OptionValues, Rule } from './config.js'
import { newRule, type SourcePath, type Usable, type ValuePair } from './config.js'
import { namesAt, OPTIONS, toOptions } from './option-table.js'
import type { ValueReader } from './value-reader.js'

export interface ConfigReader {
  readonly values: ValueReader
  usable(value: ConfigValue, rule: Rule): Promise<Usable>
  /** Equal for two mentions of one function. */
  identityOf(value: ConfigValue): Promise<string | undefined>
  /** The mapper that a value stands for. Without `needsParts`, none of its expressions will be used. */
  inherit(option: string, value: ConfigValue, needsParts: boolean): Promise<Definition | undefined>
}

const [FIELD_OPTIONS, KEY_OPTIONS] = [namesAt('field'), namesAt('keys')]

export async function readFieldRule(reader: ConfigReader, { key, at, value }: Entry): Promise<FieldRule> {
  const { values } = reader
  const ruleWith = (options: Options): FieldRule => ({ key, at, origin: 'own', layer: 0, options })
  const only = <Name extends OptionName>(name: Name, given: OptionValues[Name]): FieldRule =>
    ruleWith({ [name]: { ...newRule({ name, key, at, origin: 'own' }), value: given } })
  if (await value.isFunction()) return only('compute', await values.expression(value))
  if (!(await value.entries())) {
    const from = await values.text(`The rule for ${key}`, value)
    return from === undefined ? only('ignore', true) : only('from', from)
  }
  const entries = await knownEntries(values, `the rule for ${key}`, value, FIELD_OPTIONS)
  const options = await readOptions(reader, entries, key)
  const names = entries.map((entry) => entry.key)
  const [one, others] = options.ignore
    ? ['ignore', names.filter((name) => name !== 'ignore' && name !== 'from')]
    : ['value', options.value ? names.filter((name) => ['from', 'using', 'default', 'when'].includes(name)) : []]
  const isSeveral = Array.isArray(options.from?.value)
  if (others.length > 0) values.report(problems.conflictingOptions(key, one, others), at)
  else if (options.reference && options.using)
    values.report(problems.conflictingOptions(key, 'reference', ['using']), at)
  else if (isSeveral && !options.using && !options.ignore) values.report(problems.severalSourcesNeedUsing(key), at)
  else return ruleWith(options)
  return only('ignore', true)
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

/** `key` is the key of `fields` that the entries stand under. */
export async function readOptions(reader: ConfigReader, entries: readonly Entry[], key?: string): Promise<Options> {
  const options = await mapTogether(entries, async (entry): Promise<Option | undefined> => {
    const rule = newRule({ name: entry.key as OptionName, key, at: entry.at, origin: 'own' })
    const value = await readValue(reader, rule, entry.value)
    return value === undefined ? undefined : { ...rule, value }
  })
  return toOptions(options.filter(isDefined))
}

async function readValue(reader: ConfigReader, rule: Rule, value: ConfigValue): Promise<Option['value'] | undefined> {
  const { values } = reader
  const { name } = rule
  const ruleFor = (item: ConfigValue, entry = item.name): Rule => newRule({ ...rule, at: item.at, entry })
  switch (name) {
    case 'from': {
      const items = (await value.items()) ?? [value]
      const paths = (await mapTogether(items, (item) => values.path(name, item))).filter(isDefined)
      return items.length === 1 || paths.length === 1 ? paths[0] : paths
    }
    case 'value':
    case 'default':
      return values.expression(value)
    case 'when':
    case 'check':
    case 'whenEach':
    case 'create':
      return values.function(name, value)
    case 'using':
      return (await values.converter(name, value)) && reader.usable(value, rule)
    case 'dependsOn':
      return values.texts(name, value)
    case 'mergeBy':
    case 'keyBy':
    case 'reference':
      return values.text(name, value)
    case 'otherwise':
      return values.literal(name, value)
    case 'values':
      return readPairs(values, value)
    case 'rejects':
      return (await mapTogether(await values.items(name, value), (item) => values.literal(name, item))).filter(
        isDefined,
      )
    case 'keys':
      return readOptions(reader, await knownEntries(values, name, value, KEY_OPTIONS), rule.key)
    case 'partial':
    case 'immutable':
    case 'ignore': {
      const literal = await values.literal(name, value)
      const problem = literal && flag(name, literal.value)
      if (problem) values.report(problem, value.at)
      return literal?.value !== false || (name === 'ignore' ? undefined : false)
    }
    case 'spread':
    case 'ignoreSource': {
      const paths = await mapTogether(
        await values.items(name, value),
        async (item): Promise<SourcePath | undefined> => {
          const path = await values.text(name, item)
          return path === undefined ? undefined : { path, rule: ruleFor(value, `'${path}'`) }
        },
      )
      return paths.filter(isDefined)
    }
    case 'before':
    case 'after':
    case 'beforeBuild': {
      const listed = (await value.isFunction()) ? [value] : await values.items(name, value)
      const hooks = await mapTogether(listed, async (item): Promise<Hook | undefined> => {
        const hook = await values.function(name, item)
        return hook && { ...hook, identity: await reader.identityOf(item), rule: ruleFor(item) }
      })
      return hooks.filter(isDefined)
    }
    case 'uses':
    case 'variants': {
      const list = (await value.isFunction()) ? await value.result() : value
      const items = await filterTogether(await values.items(name, list ?? value), (item) => values.isUsable(name, item))
      return mapTogether(items, (item) => reader.usable(item, ruleFor(item)))
    }
    case 'prototypes': {
      const prototypes = await mapInTurn(await values.items(name, value), async (item) => {
        const definition = await reader.inherit(name, item, true)
        return definition && { definition, rule: ruleFor(item) }
      })
      return prototypes.filter(isDefined)
    }
    default: {
      const data = await values.data(name, value)
      const problem = data && OPTIONS[name].check!(name, data.value)
      if (problem) values.report(problem, value.at)
      return problem ? undefined : (data?.value as Option['value'])
    }
  }
}

async function readPairs(values: ValueReader, value: ConfigValue): Promise<ValuePair[]> {
  const pairs = await mapTogether(await values.entries('values', value, true), async (entry) => {
    const to = await values.literal(`values.${entry.key}`, entry.value)
    return to && { from: entry.key, fromMember: entry.member, to }
  })
  return pairs.filter(isDefined)
}
