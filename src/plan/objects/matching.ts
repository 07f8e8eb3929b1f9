import type { FieldRule } from '../../config/model.js'
import type { Shape } from '../../types/shape.js'
import { present } from '../../types/shapes.js'
import { hasBehaviour } from '../compare.js'
import { capitalize, decapitalize } from '../conventions.js'
import type { PlacedRule, Site } from '../site.js'
import { lookUp } from './look-up.js'
import { type Offer, offersOf, squeeze } from './offers.js'
import { type Sourced, step } from './paths.js'

const DEEPEST_FLATTENING = 6

/** Every source that a target field's name leads to, at the first stage that finds any. More than one is a tie. */
export async function matchByName(
  name: string,
  wanted: Shape,
  source: Sourced,
  spread: readonly Sourced[],
  site: Site,
): Promise<Sourced[]> {
  const takesFunction = present(wanted).kind === 'object' && (await hasSignatures(present(wanted)))
  const among = async (
    holders: readonly Sourced[],
    find: (holder: Sourced) => Promise<Offer[]>,
  ): Promise<Sourced[]> => {
    const found: Sourced[] = []
    for (const holder of holders) {
      for (const offer of await find(holder)) found.push(await step(holder, offer, site, holder === source))
    }
    return found
  }
  const declared = (fits: (offered: string) => boolean) => async (holder: Sourced) => {
    const offers = [...(await offersOf(present(holder.shape), site)).values()].filter((offer) => fits(offer.name))
    return offers.filter((offer) => !offer.isMethod || takesFunction || /^(?:is|has)[A-Z]/.test(offer.name))
  }
  const exact = async (holder: Sourced): Promise<Offer[]> => {
    const offer = (await offersOf(present(holder.shape), site)).get(name)
    return offer && !offer.isMethod ? [offer] : offer ? declared((offered) => offered === name)(holder) : []
  }
  const loose = declared((offered) => squeeze(offered) === squeeze(name))
  const lookedUp = async (holder: Sourced): Promise<Offer[]> => {
    const offer = await lookUp(present(holder.shape), name, wanted, site)
    return offer ? [offer] : []
  }
  const { naming, flatten } = site.settings
  const stages = [
    () => among([source], exact),
    () => among(spread, exact),
    ...(naming === 'loose' ? [() => among([source], loose), () => among(spread, loose)] : []),
    ...(flatten ? [() => flattened(name, source, site, 0)] : []),
    () => among([source], lookedUp),
    () => among(spread, lookedUp),
  ]
  for (const stage of stages) {
    const found = await stage()
    if (found.length > 0) return found
  }
  return []
}

async function hasSignatures(shape: Shape): Promise<boolean> {
  return shape.kind === 'object' && (await shape.members()).signatures.length > 0
}

/** What is left of `name` after the word or words `prefix`, as `Name` is of `customerName`. */
function afterPrefix(name: string, prefix: string, site: Site): string[] {
  const cuts = [...name.matchAll(/(?<=[^_-])(?:[_-]+|(?=[A-Z]))/g)]
  return cuts
    .filter(({ index }) => isSameName(name.slice(0, index), prefix, site))
    .map((cut) => name.slice(cut.index + cut[0].length))
}

function isSameName(a: string, b: string, site: Site): boolean {
  return site.settings.naming === 'loose' ? squeeze(a) === squeeze(b) : a === b || a === capitalize(b)
}

async function flattened(name: string, holder: Sourced, site: Site, depth: number): Promise<Sourced[]> {
  const found: Sourced[] = []
  if (depth > DEEPEST_FLATTENING) return found
  for (const offer of (await offersOf(present(holder.shape), site)).values()) {
    if (offer.isMethod) continue
    const isWhole = depth > 0 && isSameName(name, offer.name, site)
    const rests = afterPrefix(name, offer.name, site)
    const next = isWhole || rests.length > 0 ? await step(holder, offer, site, depth === 0) : undefined
    if (isWhole) found.push(next!)
    for (const rest of rests) found.push(...(await flattened(rest, next!, site, depth + 1)))
  }
  return found
}

/** Rules that build a nested object from flat fields, as `customer.name` from `customerName`. */
export async function unflatten(name: string, wanted: Shape, source: Sourced, site: Site): Promise<PlacedRule[]> {
  const sources = new Map<string, string[]>()
  const place = async (rest: string, target: Shape, above: string, from: string, depth: number): Promise<void> => {
    const isNested = target.kind === 'object' && (target.classSide ?? !(await hasBehaviour(target, site)))
    if (!isNested || depth > DEEPEST_FLATTENING) return
    for (const field of (await offersOf(target, site)).values()) {
      if (field.isMethod) continue
      const key = above + field.name
      if (isSameName(rest, field.name, site) || decapitalize(rest) === field.name)
        sources.set(key, [...(sources.get(key) ?? []), from])
      for (const deeper of afterPrefix(rest, field.name, site))
        await place(deeper, present(await field.shape()), `${key}.`, from, depth + 1)
    }
  }
  for (const offer of (await offersOf(source.shape, site)).values()) {
    for (const rest of offer.isMethod ? [] : afterPrefix(offer.name, name, site))
      await place(rest, present(wanted), '', offer.name, 0)
  }
  return [...sources].map(([key, [from, ...rivals]]) => {
    const rule: FieldRule = { key, from, rivals: rivals.length > 0 ? rivals : undefined, isInherited: true }
    return { rule, key, base: source.path }
  })
}
