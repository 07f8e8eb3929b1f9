// The mapper's own `ignore`, which lists target paths.
import * as problems from '../diagnostics/config-problems.js'
import { mapTogether } from '../support/collections.js'
import type { ConfigValue } from './config-value.js'
import { type Config, type FieldRule, newRule, type SourcePath } from './config.js'
import type { ValueReader } from './value-reader.js'

const ANY_DEPTH = '**.'

/** `config`, with a rule for each entry of the list. */
export async function withIgnored(config: Config, list: ConfigValue, values: ValueReader): Promise<Config> {
  const entries = await mapTogether(await values.items('ignore', list), async (item) => ({
    key: await values.text('ignore', item),
    at: item.at,
  }))
  const fields = new Map<string, FieldRule>(config.fields.map((rule) => [rule.key, rule]))
  const everywhere: SourcePath[] = []
  for (const { key, at } of entries) {
    if (key === undefined || fields.get(key)?.options.ignore) continue
    const rule = newRule({ name: 'ignore', at, origin: 'own' })
    if (key.startsWith(ANY_DEPTH))
      everywhere.push({ path: key.slice(ANY_DEPTH.length), rule: { ...rule, entry: `'${key}'` } })
    else if (fields.has(key)) values.report(problems.conflictingOptions(key, 'ignore', ['a rule in fields']), at)
    else {
      const options = { ignore: { ...rule, key, value: true } } as const
      fields.set(key, { key, at, origin: 'own', layer: 0, isListed: true, options })
    }
  }
  const ignoreEverywhere = { ...newRule({ name: 'ignoreEverywhere', at: list.at, origin: 'own' }), value: everywhere }
  return {
    options: everywhere.length > 0 ? { ...config.options, ignoreEverywhere } : config.options,
    fields: [...fields.values()],
  }
}
