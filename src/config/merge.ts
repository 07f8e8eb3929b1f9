import type { Config, PathMention, ValueRule } from './model.js'
import { mergeSettings } from './settings.js'

/** `uses`, hooks and prototypes add up. For the rest, and for each field as a whole, `nearer` wins. */
export function mergeConfigs(farther: Config, nearer: Config): Config {
  return {
    settings: mergeSettings(farther.settings, nearer.settings),
    own: mergeRules(farther.own, nearer.own),
    fields: new Map([...farther.fields, ...nearer.fields]),
    spread: nearer.spread ?? farther.spread,
    ignoreSource: nearer.ignoreSource ?? farther.ignoreSource,
    when: nearer.when ?? farther.when,
    whenEach: nearer.whenEach ?? farther.whenEach,
    create: nearer.create ?? farther.create,
    variants: nearer.variants ?? farther.variants,
    uses: [...farther.uses, ...nearer.uses],
    before: [...farther.before, ...nearer.before],
    after: [...farther.after, ...nearer.after],
    beforeBuild: [...farther.beforeBuild, ...nearer.beforeBuild],
    prototypes: [...farther.prototypes, ...nearer.prototypes],
  }
}

/** `values` are merged entry by entry, so that a local one can settle a single inherited entry. */
export function mergeRules<Rule extends ValueRule>(farther: Rule, nearer: Rule): Rule {
  const settled = new Set([...(nearer.values ?? []).map(({ from }) => from), ...(nearer.rejects ?? []).map(String)])
  const inherited = farther.values?.filter(({ from }) => !settled.has(from))
  return {
    ...farther,
    ...nearer,
    isInherited: farther.isInherited ?? nearer.isInherited,
    settings: farther.settings ? mergeSettings(farther.settings, nearer.settings) : nearer.settings,
    values: inherited ? [...inherited, ...(nearer.values ?? [])] : nearer.values,
  }
}

/** Marks what comes from another mapper, whose types may have fields that the heir's lack. */
export function asInherited(config: Config): Config {
  const mark = (paths: Config['spread']): PathMention[] | undefined =>
    paths?.map((mention) => ({ ...mention, isInherited: true }))
  return {
    ...config,
    own: { ...config.own, isInherited: true },
    fields: new Map([...config.fields].map(([key, rule]) => [key, { ...rule, isInherited: true }])),
    spread: mark(config.spread),
    ignoreSource: mark(config.ignoreSource),
  }
}
