// Says for every option where it can be written, how far it reaches, and how it is inherited and inverted.
import type { StaticOptions } from '../api/options.js'
import { checkDateFormat, checkNumberFormat } from '../formats/checks.js'
import * as checks from './checks.js'
import { flag, oneOf } from './checks.js'
import type { Option, OptionName, Options } from './config.js'

export type Place = 'mapper' | 'field' | 'keys'

export interface OptionEntry {
  readonly places: readonly Place[]
  /**
   * - `value`: the value that it is written for.
   * - `elements`: that value and its elements.
   * - `near`: as `elements` on a field, and as `deep` on a mapper.
   * - `deep`: every depth below.
   * - `object`: the mapper's own target object.
   * - `mapper`: the mapper as a whole.
   */
  readonly reach: 'value' | 'elements' | 'near' | 'deep' | 'object' | 'mapper'
  /** What a nearer layer does with it: replaces it, merges it key by key or pair by pair, or adds to its list. */
  readonly inherit: 'replace' | 'keys' | 'pairs' | 'add' | 'addOnce'
  /** In an inverse it is dropped, kept as it is, or turned round by `inverse.ts`. */
  readonly invert: 'drop' | 'keep' | 'turn'
  /** For an option that is plain data. If a mapper takes it, it can stand in `defaults` too. */
  readonly check?: checks.Check
  /** Whether this value asks for nothing to be done, and so is never an `unused-rule`. */
  readonly isPassive?: (value: unknown) => boolean
}

const ALL: readonly Place[] = ['mapper', 'field', 'keys']
const MAPPER: readonly Place[] = ['mapper']
const FIELD: readonly Place[] = ['field']
const VALUE: readonly Place[] = ['mapper', 'field']
const INTERNAL: readonly Place[] = []

function option(
  places: OptionEntry['places'],
  reach: OptionEntry['reach'],
  inherit: OptionEntry['inherit'],
  invert: OptionEntry['invert'],
  check?: checks.Check,
  isPassive?: OptionEntry['isPassive'],
): OptionEntry {
  return { places, reach, inherit, invert, check, isPassive }
}

const is = (usual: unknown) => (value: unknown) => value === usual
const always = (): boolean => true
const ABSENCES = ['empty', 'throw', 'skip']

export const OPTIONS: Readonly<Record<OptionName, OptionEntry>> = {
  from: option(FIELD, 'value', 'replace', 'turn'),
  compute: option(INTERNAL, 'value', 'replace', 'drop'),
  value: option(FIELD, 'value', 'replace', 'drop'),
  default: option(VALUE, 'value', 'replace', 'drop'),
  when: option(VALUE, 'value', 'replace', 'drop'),
  check: option(FIELD, 'value', 'replace', 'drop'),
  ignore: option(FIELD, 'value', 'replace', 'turn'),
  dependsOn: option(FIELD, 'value', 'replace', 'drop'),
  keys: option(VALUE, 'value', 'replace', 'turn'),
  mergeBy: option(VALUE, 'value', 'replace', 'drop'),
  keyBy: option(VALUE, 'value', 'replace', 'keep'),
  encoding: option(FIELD, 'elements', 'replace', 'keep', oneOf('base64', 'base64url', 'hex', 'json')),
  using: option(['field', 'keys'], 'elements', 'replace', 'turn'),
  reference: option(FIELD, 'elements', 'replace', 'keep'),
  values: option(ALL, 'elements', 'pairs', 'turn'),
  otherwise: option(ALL, 'elements', 'replace', 'drop'),
  rejects: option(ALL, 'elements', 'replace', 'drop'),

  dateFormat: option(ALL, 'deep', 'replace', 'keep', checkDateFormat),
  numberFormat: option(ALL, 'deep', 'replace', 'keep', checkNumberFormat),
  locale: option(ALL, 'deep', 'replace', 'keep', checks.locale),
  timeZone: option(ALL, 'deep', 'replace', 'keep', checks.timeZone),
  epoch: option(ALL, 'deep', 'replace', 'keep', oneOf('seconds', 'milliseconds')),
  blank: option(ALL, 'deep', 'replace', 'drop', oneOf('text', 'absent'), is('text')),
  rename: option(ALL, 'near', 'replace', 'turn', checks.rename),
  onNull: option(ALL, 'near', 'replace', 'drop', oneOf(...ABSENCES, 'keep')),
  onNullCollection: option(ALL, 'near', 'replace', 'drop', oneOf(...ABSENCES)),
  collections: option(ALL, 'near', 'replace', 'drop', oneOf('replace', 'refill', 'append', 'adder'), is('replace')),
  copy: option(ALL, 'deep', 'replace', 'drop', oneOf('data', 'share', 'deep'), is('data')),
  control: option(ALL, 'deep', 'keys', 'drop', checks.control, always),

  naming: option(MAPPER, 'deep', 'replace', 'keep', oneOf('exact', 'loose'), is('exact')),
  flatten: option(MAPPER, 'deep', 'replace', 'keep', flag, is(false)),
  explicit: option(MAPPER, 'deep', 'replace', 'drop', flag, is(false)),
  nullChecks: option(MAPPER, 'deep', 'replace', 'drop', oneOf('types', 'always', 'optional'), is('types')),
  partial: option(MAPPER, 'deep', 'replace', 'drop', undefined, always),
  immutable: option(MAPPER, 'deep', 'replace', 'drop', undefined, is(false)),
  ignoreEverywhere: option(INTERNAL, 'deep', 'add', 'drop'),
  report: option(MAPPER, 'deep', 'keys', 'drop', checks.report, always),
  unknownVariant: option(MAPPER, 'deep', 'replace', 'drop', oneOf('error', 'throw'), is('error')),
  builder: option(MAPPER, 'deep', 'replace', 'drop', checks.builder, is(true)),
  maxDepth: option(MAPPER, 'deep', 'replace', 'drop', checks.positiveInteger),
  cycles: option(MAPPER, 'deep', 'replace', 'keep', oneOf('throw', 'preserve'), is('throw')),

  spread: option(MAPPER, 'object', 'replace', 'turn'),
  ignoreSource: option(MAPPER, 'object', 'replace', 'drop'),
  whenEach: option(MAPPER, 'object', 'replace', 'drop'),
  create: option(MAPPER, 'object', 'replace', 'drop'),
  beforeBuild: option(MAPPER, 'object', 'addOnce', 'drop'),
  before: option(MAPPER, 'mapper', 'addOnce', 'drop'),
  after: option(MAPPER, 'mapper', 'addOnce', 'drop'),
  uses: option(MAPPER, 'mapper', 'add', 'turn'),
  variants: option(MAPPER, 'mapper', 'replace', 'turn'),
  prototypes: option(MAPPER, 'mapper', 'add', 'turn'),
  inverseOf: option(MAPPER, 'mapper', 'add', 'drop', undefined, always),

  rivals: option(INTERNAL, 'value', 'replace', 'drop'),
  withheld: option(INTERNAL, 'value', 'replace', 'drop'),
  isInverted: option(INTERNAL, 'value', 'replace', 'drop'),
  forAbsent: option(INTERNAL, 'elements', 'replace', 'turn'),
}

export function namesAt(place: Place): OptionName[] {
  return (Object.keys(OPTIONS) as OptionName[]).filter((name) => OPTIONS[name].places.includes(place))
}

/** The checks of the options that `defaults` takes. */
export const STATIC_CHECKS: Readonly<Record<string, checks.Check>> = Object.fromEntries(
  Object.entries(OPTIONS).flatMap(([name, { check, places }]) =>
    check && places.includes('mapper') ? [[name, check]] : [],
  ),
)

export function listOptions(options: Options): Option[] {
  return Object.values(options).filter((each) => each !== undefined)
}

export function toOptions(list: Iterable<Option>): Options {
  const options: Record<string, Option> = {}
  for (const each of list) options[each.name] = each
  return options as Options
}

export function reaching(options: Options, ...reaches: OptionEntry['reach'][]): Options {
  return toOptions(listOptions(options).filter(({ name }) => reaches.includes(OPTIONS[name].reach)))
}

export function optionsOfDefaults(defaults: StaticOptions): Options {
  const given = Object.entries(defaults).filter(([, value]) => value !== undefined)
  return toOptions(given.map(([name, value]) => ({ id: 0, name, value, origin: 'defaults' }) as Option))
}

/** Equal for options that say the same and are the same rules. */
export function keyOfOptions(options: Options): string {
  let key = ''
  for (const { name, id, value, base = '' } of listOptions(options))
    key += `${id === 0 ? name + JSON.stringify(value, (_, part: unknown) => (typeof part === 'bigint' ? `${part}n` : part)) : id}${base && JSON.stringify(base)},`
  return key
}
