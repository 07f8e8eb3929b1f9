import * as problems from '../diagnostics/config-problems.js'
import { mapInTurn, mapTogether } from '../support/collections.js'
import type { ConfigValue } from './config-value.js'
import { type Config, EMPTY_CONFIG } from './config.js'
import { invertConfig, overInverse } from './inverse.js'
import { asInherited, mergeConfigs } from './merge.js'
import { namesAt } from './option-table.js'
import { withIgnored } from './read-ignore.js'
import { type ConfigReader, knownEntries, readFieldRule, readOptions } from './read-options.js'

const LAYERING = ['fields', 'extends', 'inverseOf', 'ignore']
const MAPPER_OPTIONS = [...new Set([...LAYERING, ...namesAt('mapper')])]
const DEEPEST_PRESET = 1000

/** A base that is reached by several routes is read once. They are kept by the set that notes the expressions in use. */
const BASES = new WeakMap<object, Map<string, Config>>()

/** Reads a config or a preset, over everything that it inherits. */
export async function readConfig(reader: ConfigReader, written: ConfigValue): Promise<Config> {
  const { values } = reader
  const entries = await knownEntries(values, 'the config', written, MAPPER_OPTIONS)
  const [fields, bases, inverseOf, ignore] = LAYERING.map((name) => entries.find(({ key }) => key === name)?.value)
  const plain = entries.filter(({ key }) => !LAYERING.includes(key))
  const own: Config = {
    options: await readOptions(reader, plain),
    fields: fields
      ? await mapTogether(await values.entries('fields', fields), (each) => readFieldRule(reader, each))
      : [],
  }
  const inherited = bases ? await mapInTurn(await values.items('extends', bases), (each) => readBase(reader, each)) : []
  const extended = [...inherited, ignore ? await withIgnored(own, ignore, values) : own].reduce(mergeConfigs)
  const forward = inverseOf && (await reader.inherit('inverseOf', inverseOf, false))
  return forward ? overInverse(invertConfig(forward, inverseOf.at), extended) : extended
}

async function readBase(reader: ConfigReader, value: ConfigValue): Promise<Config> {
  const { kept } = reader.values
  const known = BASES.get(kept) ?? new Map<string, Config>()
  BASES.set(kept, known)
  const identity = await reader.identityOf(value)
  const base = (identity === undefined ? undefined : known.get(identity)) ?? (await readNewBase(reader, value))
  if (identity !== undefined) known.set(identity, base)
  return base
}

async function readNewBase(reader: ConfigReader, value: ConfigValue): Promise<Config> {
  if (value.ref.steps.length > DEEPEST_PRESET) {
    reader.values.report(problems.circularConfig('extends'), value.at)
    return EMPTY_CONFIG
  }
  if (!(await value.isFunction())) return asInherited(await readConfig(reader, value), 'preset')
  const base = await reader.inherit('extends', value, true)
  return base ? asInherited(base.config, 'mapper') : EMPTY_CONFIG
}
