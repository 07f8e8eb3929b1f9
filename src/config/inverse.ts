import type { Span } from '../support/place.js'
import { lazy, present } from '../types/shapes.js'
import { mergeConfigs, mergeRules } from './merge.js'
import type { Config, Definition, FieldRule, PathMention, Settings, Usable, ValueRule } from './model.js'
import { EMPTY_CONFIG } from './model.js'

const TURNED_SETTINGS = new Set(['dateFormat', 'numberFormat', 'locale', 'timeZone', 'naming', 'flatten', 'cycles'])

export function invertDefinition(forward: Definition, at: Span): Definition {
  return {
    id: `inverse of ${forward.id}`,
    name: undefined,
    kind: 'mapper',
    source: present(forward.target),
    target: present(forward.source),
    context: undefined,
    config: invertConfig(forward.config, at),
  }
}

/** Turns round what is data. Functions and constants have no inverse. */
export function invertConfig(forward: Config, at: Span): Config {
  const fields = new Map<string, FieldRule>()
  const spread: PathMention[] = []
  for (const { path } of forward.spread ?? []) fields.set(path, { key: path, from: '.', at, isInherited: true })
  for (const rule of forward.fields.values()) {
    if (rule.compute || rule.value || (rule.ignore && rule.from === undefined)) continue
    for (const key of [rule.from ?? rule.key].flat()) {
      const earlier = fields.get(key)
      if (rule.ignore) {
        if (!earlier) fields.set(key, { key, at, isInherited: true, ignore: true })
      } else if (key === '.') {
        if (!rule.using) spread.push({ path: rule.key, at, isInherited: true })
      } else if (!Array.isArray(rule.from)) {
        const rivals = typeof earlier?.from === 'string' ? [...(earlier.rivals ?? []), earlier.from] : undefined
        const from = rule.from === undefined ? undefined : rule.key
        fields.set(key, { ...invertRule(rule, at), key, from, rivals })
      }
    }
  }
  return {
    ...EMPTY_CONFIG,
    settings: invertSettings(forward.settings),
    own: invertRule(forward.own, at),
    fields,
    spread: spread.length > 0 ? spread : undefined,
    uses: forward.uses.map((usable) => invertUsable(usable, at)),
    variants: forward.variants?.map((usable) => invertUsable(usable, at)),
    prototypes: forward.prototypes.map((prototype) => ({ ...prototype, config: staticPart(prototype.config) })),
  }
}

/** A local rule that names no source of its own adds to the inverted one. */
export function overInverse(inverse: Config, local: Config): Config {
  const fields = [...local.fields].map(([key, rule]): [string, FieldRule] => {
    const inverted = inverse.fields.get(key)
    const standsAlone = rule.compute ?? rule.value ?? rule.ignore ?? rule.from
    return [key, inverted && !inverted.ignore && !standsAlone ? mergeRules(inverted, rule) : rule]
  })
  return mergeConfigs(inverse, { ...local, fields: new Map(fields) })
}

function staticPart({ settings, spread, fields }: Config): Config {
  const isStatic = (rule: FieldRule): boolean =>
    !(rule.compute ?? rule.value ?? rule.default ?? rule.when ?? rule.using ?? rule.keys?.using)
  return { ...EMPTY_CONFIG, settings, spread, fields: new Map([...fields].filter(([, rule]) => isStatic(rule))) }
}

function invertSettings(forward: Settings): Settings {
  const turned = Object.entries(forward).filter(([name]) => TURNED_SETTINGS.has(name))
  const rename = forward.rename && { rename: { ...forward.rename, inverted: !forward.rename.inverted } }
  return { ...Object.fromEntries(turned), ...rename }
}

function invertRule(forward: ValueRule, at: Span): ValueRule {
  const values = forward.values?.filter(({ to }) => to !== null && to !== undefined)
  return {
    at,
    isInherited: true,
    settings: forward.settings && invertSettings(forward.settings),
    values: values?.map(({ from, to }) => ({ from: String(to), to: from, inverted: true })),
    keys: forward.keys && invertRule(forward.keys, at),
    using: forward.using && invertUsable(forward.using, at),
  }
}

/** Read on demand, since mappers may use each other. What is no mapper has no definition, and is passed over. */
function invertUsable(usable: Usable, at: Span): Usable {
  return {
    name: `the inverse of ${usable.name}`,
    definition: lazy(async () => {
      const forward = await usable.definition()
      return forward && invertDefinition(forward, at)
    }),
    identity: async () => `inverse of ${await usable.identity()}`,
    rank: usable.rank + 1,
  }
}
