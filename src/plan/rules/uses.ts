import { applyConverter } from '../apply.js'
import { bestUses, sole } from '../converters.js'
import type { Rule } from '../site.js'
import { isRootObject } from './using.js'

/** The most specific entry of `uses`. Its result is trimmed to the target, with no converter run on it again. */
export const byUses: Rule = async (pair) => {
  const { source, target, site } = pair
  const { values, otherwise, rejects, using, settings } = site.rule
  const hasOwnRule = values ?? otherwise ?? rejects ?? using ?? settings?.dateFormat ?? settings?.numberFormat
  if (
    site.uses.length === 0 ||
    hasOwnRule ||
    isRootObject(pair) ||
    (site.level === 'field' && site.objectRules?.placed.length)
  )
    return undefined
  const converter =
    (await sole(await bestUses('converter', source, target, site), pair)) ??
    (site.isCreating ? await sole(await bestUses('updater', source, target, site), pair) : undefined)
  return converter && applyConverter(converter, pair, { mutesUses: true, objectRules: undefined })
}
