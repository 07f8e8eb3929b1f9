// Turns round what a config says. What the first mapper matched by name is turned round in `match/inverse.ts`.
import { derived } from '../support/lazy.js'
import type { Span } from '../support/place.js'
import { present } from '../types/shapes.js'
import type { Config, Definition, FieldRule, Option, OptionName, Options, OptionValues } from './config.js'
import { newRule, type SourcePath, type Usable, type ValuePair } from './config.js'
import { mergeConfigs, mergeOptions } from './merge.js'
import { listOptions, OPTIONS, reaching, toOptions } from './option-table.js'
import { overPreset } from './project-preset.js'

/** Functions and constants have no inverse. `at` is the place that asks for it. */
export function invertConfig(forward: Definition, at: Span): Config {
  const made = <Name extends OptionName>(name: Name, value: OptionValues[Name]): Option<Name> => ({
    ...newRule({ name, at, origin: 'mapper' }),
    value,
  })
  const fields = new Map<string, FieldRule>()
  const put = (key: string, options: Options): void =>
    void fields.set(key, { key, at, origin: 'mapper', layer: 0, options })
  const spread: SourcePath[] = []
  for (const { path } of forward.config.options.spread?.value ?? [])
    put(path, { from: made('from', '.'), isInverted: made('isInverted', true) })
  for (const { key: target, options } of forward.config.fields) {
    const from = options.from?.value
    if (options.compute || options.value || (options.ignore && from === undefined)) continue
    for (const key of [from ?? impliedSource(target, forward.config)].flat()) {
      const earlier = fields.get(key)?.options
      if (options.ignore) {
        if (!earlier) put(key, { ignore: made('ignore', true) })
      } else if (key === '.') {
        if (!options.using) spread.push({ path: target, rule: made('spread', []) })
      } else if (!Array.isArray(from)) {
        const rival = earlier?.from?.value
        put(key, {
          ...invertOptions(options, at),
          from: from === undefined ? undefined : made('from', target),
          rivals: typeof rival === 'string' ? made('rivals', [...(earlier?.rivals?.value ?? []), rival]) : undefined,
          isInverted: made('isInverted', true),
        })
      }
    }
  }
  const options = { ...invertOptions(forward.config.options, at), inverseOf: made('inverseOf', [forward]) }
  return {
    options: spread.length > 0 ? { ...options, spread: made('spread', spread) } : options,
    fields: [...fields.values()],
  }
}

/** With `profile: 'info'`, a rule for `'profile.born'` that names no source is about `'info.born'`. */
function impliedSource(key: string, { fields }: Config): string {
  const parents = fields.filter(
    (rule) => key.startsWith(`${rule.key}.`) && typeof rule.options.from?.value === 'string',
  )
  const [nearest] = parents.sort((a, b) => b.key.length - a.key.length)
  if (!nearest) return key
  const [from, rest] = [nearest.options.from!.value as string, key.slice(nearest.key.length + 1)]
  return from === '.' ? rest : `${from}.${rest}`
}

/** A local rule that names no source of its own adds to the inverted one. */
export function overInverse(inverse: Config, local: Config): Config {
  const inverted = new Map(inverse.fields.map(({ key, options }) => [key, options]))
  const fields = local.fields.map((rule): FieldRule => {
    const { compute, value, ignore, from } = rule.options
    const farther = inverted.get(rule.key)
    if (!farther || farther.ignore || (compute ?? value ?? ignore ?? from)) return rule
    return { ...rule, options: mergeOptions(farther, rule.options) }
  })
  return mergeConfigs(inverse, { ...local, fields })
}

function invertOptions(forward: Options, at: Span): Options {
  const { rename, values, forAbsent, keys, using, uses, variants, prototypes } = forward
  const turned = (name: OptionName, value: Option['value'] | undefined): Option[] =>
    value === undefined ? [] : [{ ...newRule({ name, at, origin: 'mapper' }), value }]
  const isToAbsent = ({ to }: ValuePair): boolean => to.value === null || to.value === undefined
  const absentKeys = values?.value.filter(isToAbsent).map(({ from }) => from) ?? []
  const pairs = [
    ...(values?.value.filter((pair) => !isToAbsent(pair)).map(invertPair) ?? []),
    ...(forAbsent?.value.map((from) => ({ from, to: { value: null }, isInherited: true })) ?? []),
  ]
  return toOptions([
    ...listOptions(forward).flatMap(({ name, value }) => (OPTIONS[name].invert === 'keep' ? turned(name, value) : [])),
    ...turned('rename', rename && { ...rename.value, isInverted: !rename.value.isInverted }),
    ...turned('values', (values ?? forAbsent) && pairs),
    ...turned('forAbsent', absentKeys.length > 0 ? absentKeys : undefined),
    ...turned('keys', keys && invertOptions(keys.value, at)),
    ...turned('using', using && invertUsable(using.value, at)),
    ...turned(
      'uses',
      uses?.value.map((usable) => invertUsable(usable, at)),
    ),
    ...turned(
      'variants',
      variants?.value.map((usable) => invertUsable(usable, at)),
    ),
    ...turned(
      'prototypes',
      prototypes?.value.map(({ definition, rule }) => ({
        definition: { ...definition, config: staticPart(definition.config) },
        rule: { ...rule, origin: 'mapper' },
      })),
    ),
  ])
}

function invertPair({ from, fromMember, to }: ValuePair): ValuePair {
  const value = { value: from, member: fromMember }
  return { from: String(to.value), fromMember: to.member, to: value, isInverted: true, isInherited: true }
}

/** An inverse keeps none of the first mapper's expressions, so it has none of its prototypes' either. */
function staticPart({ options, fields }: Config): Config {
  const isStatic = ({ options: each }: FieldRule): boolean =>
    !(each.compute ?? each.value ?? each.default ?? each.when ?? each.check ?? each.using ?? each.keys?.value.using)
  return { options: { ...reaching(options, 'near', 'deep'), spread: options.spread }, fields: fields.filter(isStatic) }
}

/** Read on demand, since mappers may use each other. What is no mapper has no definition, and is passed over. */
function invertUsable(usable: Usable, at: Span): Usable {
  return {
    name: `the inverse of ${usable.name}`,
    definition: derived(() => {
      const forward = usable.definition()
      return forward && invertDefinition(forward, at)
    }),
    identity: () => `inverse of ${usable.identity()}`,
    rank: usable.rank + 1,
    rule: { ...usable.rule, origin: 'mapper' },
  }
}

function invertDefinition(forward: Definition, at: Span): Definition {
  const inverse: Definition = {
    id: `inverse of ${forward.id}`,
    name: undefined,
    kind: 'mapper',
    source: present(forward.target),
    target: present(forward.source),
    context: undefined,
    config: invertConfig(forward, at),
    isInverse: true,
  }
  return overPreset(inverse, forward.preset)
}
