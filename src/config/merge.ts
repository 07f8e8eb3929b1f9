import { uniqueBy } from '../support/collections.js'
import type { Config, Hook, Option, Options, Rule, ValuePair } from './config.js'
import { listOptions, OPTIONS, toOptions } from './option-table.js'

/**
 * For one key of `fields`, the nearer rule wins as a whole. Rules for a parent and for its children all stay, each with
 * its layer, since only the target's type tells whether `'a.b'` is a path or a name. `rule-tree.ts` settles those.
 */
export function mergeConfigs(farther: Config, nearer: Config): Config {
  const above = farther.fields.reduce((highest, { layer }) => Math.max(highest, layer + 1), 0)
  const fields = [...farther.fields, ...nearer.fields.map((rule) => ({ ...rule, layer: rule.layer + above }))]
  return {
    options: mergeOptions(farther.options, nearer.options),
    fields: [...new Map(fields.map((rule) => [rule.key, rule])).values()],
  }
}

export function mergeOptions(farther: Options, nearer: Options): Options {
  const added = listOptions(nearer)
  if (added.length === 0) return farther
  const settled = withoutPairs(farther, new Set(nearer.rejects?.value.map(({ value }) => String(value))))
  return { ...settled, ...toOptions(added.map((option) => mergeOption(settled[option.name], option))) }
}

function mergeOption(farther: Option | undefined, nearer: Option): Option {
  if (!farther) return nearer
  const merged = (value: unknown): Option => ({ ...nearer, value: value as Option['value'] })
  switch (OPTIONS[nearer.name].inherit) {
    case 'replace':
      return nearer
    case 'keys':
      // With id 0 it is known by its value, which depends on both sides.
      return { ...merged({ ...(farther.value as object), ...(nearer.value as object) }), id: 0 }
    case 'pairs': {
      const [inherited, own] = [farther.value, nearer.value] as [ValuePair[], ValuePair[]]
      return merged([...inherited.filter(({ from }) => !own.some((pair) => pair.from === from)), ...own])
    }
    case 'add':
      return merged(
        uniqueBy([farther.value, nearer.value].flat() as { rule?: Rule }[], (entry) => entry.rule?.id ?? entry),
      )
    case 'addOnce':
      return merged([...(farther.value as Hook[]), ...hooksNotIn(nearer.value as Hook[], farther.value as Hook[])])
  }
}

/** A hook that arrives by two routes runs once. */
export function hooksNotIn(hooks: readonly Hook[], others: readonly Hook[]): Hook[] {
  return hooks.filter(({ identity }) => identity === undefined || !others.some((other) => other.identity === identity))
}

/** A nearer `rejects` settles the inherited entries of `values` that it names. */
function withoutPairs(options: Options, keys: ReadonlySet<string>): Options {
  const { values } = options
  if (!values || keys.size === 0) return options
  return { ...options, values: { ...values, value: values.value.filter(({ from }) => !keys.has(from)) } }
}

/** Marks what comes from a preset or from another mapper. */
export function asInherited({ options, fields }: Config, origin: 'preset' | 'mapper'): Config {
  const mark = <Marked extends Pick<Rule, 'origin'>>(rule: Marked): Marked =>
    rule.origin === 'mapper' ? rule : { ...rule, origin }
  const markValue = ({ name, value }: Option): unknown => {
    if (name === 'keys') return markAll(value as Options)
    if (name === 'values' && origin === 'mapper')
      return (value as ValuePair[]).map((pair) => ({ ...pair, isInherited: true }))
    const markEntry = (entry: { rule?: Rule }): unknown => (entry?.rule ? { ...entry, rule: mark(entry.rule) } : entry)
    return Array.isArray(value) ? value.map(markEntry) : markEntry(value as { rule?: Rule })
  }
  const markAll = (each: Options): Options =>
    toOptions(listOptions(each).map((option) => ({ ...mark(option), value: markValue(option) as Option['value'] })))
  return {
    options: markAll(options),
    fields: fields.map((rule) => ({ ...mark(rule), options: markAll(rule.options) })),
  }
}
