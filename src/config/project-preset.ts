// The plugin's `preset`: the farthest layer of every mapper's config. Only `defaults` lies below it.
import { filterTogether } from '../support/collections.js'
import { load } from '../support/lazy.js'
import type { Config, Definition, FieldRule, Option, Usable } from './config.js'
import { asInherited, mergeConfigs } from './merge.js'

/** Prototypes join later, between the preset and the mapper, so the preset leaves them room. */
const LAYER = -100_000
const RANK = 10

/** Its rules are about whichever mappers have their fields, as those of an inherited mapper are. */
export function asProjectPreset(config: Config): Config {
  const { options, fields } = asInherited(config, 'mapper')
  const behind = <List extends Option<'uses' | 'variants'>>(list: List): List => ({
    ...list,
    value: list.value.map((usable) => ({ ...usable, rank: usable.rank + RANK })),
  })
  const { uses, variants } = options
  return {
    options: { ...options, ...(uses && { uses: behind(uses) }), ...(variants && { variants: behind(variants) }) },
    fields: fields.map((rule) => ({ ...rule, layer: rule.layer + LAYER })),
  }
}

/** A mapper that the preset lists does not use itself through it. `identity` is that of the mapper's call. */
export async function withoutMapper(preset: Config, identity: string): Promise<Config> {
  const { uses } = preset.options
  if (!uses) return preset
  const isOther = async (usable: Usable): Promise<boolean> => (await load(usable.identity)) !== identity
  const others = await filterTogether(uses.value, isOther)
  if (others.length === uses.value.length) return preset
  return { ...preset, options: { ...preset.options, uses: { ...uses, value: others } } }
}

export function overPreset(definition: Definition, preset: Config | undefined): Definition {
  return preset ? { ...definition, preset, config: mergeConfigs(preset, definition.config) } : definition
}

/** Whether the mapper has this option from the project's preset alone. */
export function isOfPreset(option: Option, { preset }: Definition): boolean {
  return option === preset?.options[option.name]
}

export function isRuleOfPreset({ layer }: FieldRule): boolean {
  return layer < LAYER / 2
}
