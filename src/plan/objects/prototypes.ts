import { invertConfig } from '../../config/inverse.js'
import { asInherited, mergeConfigs } from '../../config/merge.js'
import type { Config } from '../../config/model.js'
import { mergeSettings } from '../../config/settings.js'
import { present } from '../../types/shapes.js'
import { isAsSpecific } from '../compare.js'
import type { Pair, Site } from '../site.js'

/** The config that the mapper's prototypes give to a pair, and the site with it in place under the mapper's own. */
export async function withPrototypes({ source, target, site }: Pair): Promise<{ site: Site; hooks?: Config }> {
  const { planner, scope } = site
  const { config } = scope.definition
  const configs: Config[] = []
  const names: string[] = []
  for (const prototype of config.prototypes) {
    const [from, to] = [present(prototype.source), present(prototype.target)]
    const fits = async (a: typeof from, b: typeof to): Promise<boolean> =>
      (await isAsSpecific(source, a, site)) && isAsSpecific(target, b, site)
    const isForward = await fits(from, to)
    if (!isForward && !(await fits(to, from))) continue
    configs.push(asInherited(isForward ? prototype.config : invertConfig(prototype.config, site.at)))
    names.push(`${prototype.id} ${isForward}`)
  }
  if (configs.length === 0) return { site }
  const merged = configs.reduce(mergeConfigs)
  const own = site.objectRules
  const isOverruled = (key: string): boolean => own?.placed.some((placed) => placed.key === key) ?? false
  const placed = [...merged.fields.values()]
    .filter(({ key }) => !isOverruled(key))
    .map((rule) => ({ rule, key: rule.key, base: site.sourcePath }))
  const uses = planner.memo(`uses ${planner.numberOf(scope)} ${names.join()}`, () =>
    merged.uses.length === 0
      ? config.uses
      : [...config.uses, ...merged.uses.map((usable) => ({ ...usable, rank: usable.rank + 2 }))],
  )
  const objectRules = {
    placed: [...placed, ...(own?.placed ?? [])],
    spread: own?.spread ?? merged.spread,
    ignoreSource: own?.ignoreSource ?? merged.ignoreSource,
    explicit: own?.explicit ?? (config.settings.explicit === undefined && merged.settings.explicit),
    whenEach: own?.whenEach ?? merged.whenEach,
    create: own?.create ?? merged.create,
    beforeBuild: [...merged.beforeBuild, ...(own?.beforeBuild ?? [])],
  }
  const settings = mergeSettings(mergeSettings(site.settings, merged.settings), config.settings)
  return { site: { ...site, uses, objectRules, settings }, hooks: merged }
}
