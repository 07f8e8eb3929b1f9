import * as problems from '../diagnostics/config-problems.js'
import { filterTogether, isDefined, mapInTurn, mapTogether } from '../support/collections.js'
import type { ConfigValue } from './config-value.js'
import { invertConfig, overInverse } from './inverse.js'
import { asInherited, mergeConfigs } from './merge.js'
import { type Config, type Definition, EMPTY_CONFIG, type Given, type PathMention, type Usable } from './model.js'
import { knownEntries, OWN_OPTIONS, readFieldRule, readOptions, readSettings, type RuleReader } from './read-rule.js'
import { MAPPER_SETTINGS } from './settings.js'

export interface ConfigReader extends RuleReader {
  /** The mapper that a value stands for. Without `needsParts`, none of its expressions will be used. */
  inherit(option: string, value: ConfigValue, needsParts: boolean): Promise<Definition | undefined>
}

const MAPPER_OPTIONS = [
  'fields',
  'spread',
  'ignoreSource',
  'when',
  'whenEach',
  'uses',
  'variants',
  'create',
  'before',
  'after',
  'beforeBuild',
  'extends',
  'inverseOf',
  'prototypes',
  ...OWN_OPTIONS,
  ...Object.keys(MAPPER_SETTINGS),
]

/** Reads a config or a preset, over everything that it inherits. */
export async function readConfig(reader: ConfigReader, written: ConfigValue): Promise<Config> {
  const { values } = reader
  const entries = await knownEntries(values, 'the config', written, MAPPER_OPTIONS)
  const option = <Result>(name: string, read: (name: string, value: ConfigValue) => Promise<Result>) => {
    const entry = entries.find(({ key }) => key === name)
    return entry && read(name, entry.value)
  }
  const callback = (name: string, value: ConfigValue): Promise<Given | undefined> => values.function(name, value)
  const hooks = async (name: string, value: ConfigValue): Promise<Given[]> => {
    const listed = (await value.isFunction()) ? [value] : await values.items(name, value)
    return (await mapTogether(listed, (each) => callback(name, each))).filter(isDefined)
  }
  const paths = async (name: string, value: ConfigValue): Promise<PathMention[]> =>
    (await values.texts(name, value)).map((path) => ({ path, at: value.at }))
  const usables = async (name: string, value: ConfigValue): Promise<Usable[]> => {
    const list = (await value.isFunction()) ? await value.result() : value
    const items = await values.items(name, list ?? value)
    return mapTogether(await filterTogether(items, (each) => values.isUsable(name, each)), (each) =>
      reader.usable(each),
    )
  }
  const rules = async (name: string, value: ConfigValue) =>
    mapTogether(await values.entries(name, value), (entry) => readFieldRule(reader, entry))
  const prototypes = async (name: string, value: ConfigValue): Promise<Definition[]> =>
    (await mapInTurn(await values.items(name, value), (each) => reader.inherit(name, each, true))).filter(isDefined)

  const ownEntries = entries.filter(({ key }) => OWN_OPTIONS.includes(key))
  const own: Config = {
    settings: (await readSettings(values, entries, MAPPER_SETTINGS)) ?? {},
    own: await readOptions(reader, ownEntries),
    fields: new Map((await option('fields', rules))?.map((rule) => [rule.key, rule])),
    spread: await option('spread', paths),
    ignoreSource: await option('ignoreSource', paths),
    when: await option('when', callback),
    whenEach: await option('whenEach', callback),
    create: await option('create', callback),
    variants: await option('variants', usables),
    uses: (await option('uses', usables)) ?? [],
    before: (await option('before', hooks)) ?? [],
    after: (await option('after', hooks)) ?? [],
    beforeBuild: (await option('beforeBuild', hooks)) ?? [],
    prototypes: (await option('prototypes', prototypes)) ?? [],
  }
  const bases = await option('extends', async (name, value) =>
    mapInTurn(await values.items(name, value), (each) => readBase(reader, each)),
  )
  const extended = [...(bases ?? []), own].reduce(mergeConfigs)
  const inverse = await option('inverseOf', async (name, value) => {
    const forward = await reader.inherit(name, value, false)
    return forward && invertConfig(forward.config, value.at)
  })
  return inverse ? overInverse(inverse, extended) : extended
}

const DEEPEST_PRESET = 50

async function readBase(reader: ConfigReader, value: ConfigValue): Promise<Config> {
  if (value.ref.steps.length > DEEPEST_PRESET) {
    reader.values.report(problems.circularConfig('extends'), value.at)
    return EMPTY_CONFIG
  }
  if (!(await value.isFunction())) return readConfig(reader, value)
  const base = await reader.inherit('extends', value, true)
  return base ? asInherited(base.config) : EMPTY_CONFIG
}
