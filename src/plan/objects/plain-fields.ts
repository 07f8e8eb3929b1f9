// Most fields have one name and one primitive type on both sides, and nothing in the config bears on them. They
// skip the matching and the rules, which would take most of a typical model's planning time.
import type { Shape } from '../../types/shape.js'
import { has, isAbsent, orUndefined } from '../../types/shapes.js'
import { NO_SOURCE } from '../empty.js'
import { isRepeatable } from '../../emit/inspect.js'
import { checksAlways, type Pair } from '../site.js'
import type { Field } from './fields.js'
import { offersOf } from './offers.js'
import { joinPath } from './paths.js'
import type { Slot } from './slots.js'

/** The fields among these slots of a new object that are copied as they are. They share one site. */
export async function plainFields(pair: Pair, slots: readonly Slot[]): Promise<Map<Slot, Field>> {
  const fields = new Map<Slot, Field>()
  if (bearsOnEveryField(pair)) return fields
  const offers = await offersOf(pair.source, pair.site)
  const site = { ...pair.site, rule: {}, objectRules: undefined, steps: [] }
  for (const slot of slots) {
    const offer = offers.get(slot.name)
    if (!offer?.isPlain || offer.isMethod || slot.via === 'fill') continue
    const declared = await slot.shape()
    if (!isOnePrimitive(declared)) continue
    const shape = await offer.shape()
    const target = slot.need === 'required' ? declared : orUndefined(declared)
    const value = offer.read(pair.value)
    if ((shape.id !== target.id && shape.id !== declared.id) || !isRepeatable(value)) continue
    const sources = [{ value, shape, path: joinPath(site.sourcePath, slot.name) }]
    const copy = has(shape, 'undefined') ? { ...value, mayBeUndefined: true } : value
    fields.set(slot, { slot, target, rule: undefined, supply: 'sources', sources, site, copy })
  }
  return fields
}

function bearsOnEveryField({ source, site }: Pair): boolean {
  const { uses, settings, objectRules, isTrusted } = site
  const hasOptions = settings.onNull ?? objectRules?.whenEach ?? objectRules?.explicit
  return Boolean(hasOptions) || uses.length > 0 || checksAlways(site) || isTrusted === true || source === NO_SOURCE
}

function isOnePrimitive(shape: Shape): boolean {
  if (shape.kind !== 'union') return shape.kind === 'primitive'
  const present = shape.members.filter((member) => !isAbsent(member))
  return present.length === 1 && present[0]!.kind === 'primitive'
}
