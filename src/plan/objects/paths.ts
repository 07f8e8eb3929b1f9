import type { Problem, Subject } from '../../diagnostics/diagnostic.js'
import { bracketsInPath, fieldOfElements, fieldOfSomeMembers, unknownSource } from '../../diagnostics/field-problems.js'
import type { Shape } from '../../types/shape.js'
import { has, mayBeAbsent, NEVER, orUndefined, present } from '../../types/shapes.js'
import { choice, isNullish, NOTHING } from '../../emit/build.js'
import { settle } from '../calls.js'
import { type Anchor, bind, checksAlways, report, type Site } from '../site.js'
import { lookUp } from './look-up.js'
import { isInSomeMember, type Offer, offersOf } from './offers.js'

/** A value read from the source. */
export interface Sourced extends Anchor {
  readonly isLookedUp?: boolean
  readonly isResult?: boolean
  /** The value itself, or the last object on the way to it, that may be absent. */
  readonly presence?: Anchor
  /** It ends an optional chain, which guards what is read from it next. */
  readonly chain?: { readonly shape: Shape }
}

export function joinPath(base: string, rest: string): string {
  return base === '' ? rest : `${base}.${rest}`
}

/** Reads one name, guarded if what holds it may be absent. */
export async function step(from: Sourced, offer: Offer, site: Site, isKnownPresent = false): Promise<Sourced> {
  const own = await offer.shape()
  const path = joinPath(from.path, offer.name)
  const isGuarded = !isKnownPresent && (mayBeAbsent(from.shape) || checksAlways(site))
  const isChained = from.chain !== undefined && !mayBeAbsent(from.chain.shape) && !checksAlways(site)
  const value = offer.isPlain
    ? offer.read(from.value, isGuarded && !isChained)
    : await bind(site, from.value, (object) =>
        isGuarded ? choice(isNullish(object), NOTHING, offer.read(object)) : offer.read(object),
      )
  const shape = mayBeAbsent(from.shape) && !isKnownPresent ? orUndefined(own) : own
  const here = { value, shape, path }
  const chain = offer.isPlain && isGuarded ? { shape: own } : undefined
  return {
    ...here,
    chain,
    isLookedUp: offer.isLookedUp ?? from.isLookedUp,
    presence: mayBeAbsent(own) ? here : from.presence,
  }
}

interface Miss {
  readonly name: string
  readonly owner: Shape
  readonly known: readonly string[]
}

/** A real key with a dot in it wins over a path, so the longest name is tried first. */
async function follow(
  from: Sourced,
  path: string,
  wanted: Shape | undefined,
  site: Site,
  isStart: boolean,
): Promise<Sourced | Miss> {
  const holder = has(from.shape, 'promise') ? { ...from, ...(await settle(from, site)), chain: undefined } : from
  const owner = present(holder.shape)
  if (has(owner, 'unresolved') || has(owner, 'generic')) return holder
  const offers = await offersOf(owner, site)
  const parts = path.split('.')
  const names = parts.map((_, index) => parts.slice(0, parts.length - index).join('.'))
  let miss: Miss | undefined
  const candidates = names.flatMap((name) => offers.get(name) ?? [])
  if (candidates.length === 0) {
    // The keys of a form or a flat dictionary have dots in them; a dictionary of objects is stepped through.
    const [first, whole] = await Promise.all([
      lookUp(owner, parts[0]!, wanted, site),
      lookUp(owner, path, wanted, site),
    ])
    const firstShape = first && present(await first.shape())
    const stepsIn =
      firstShape &&
      !('primitive' in firstShape) &&
      firstShape.kind !== 'unknown' &&
      !(owner.kind === 'object' && owner.platform)
    candidates.push(...[stepsIn ? first : undefined, whole].filter((offer) => offer !== undefined))
  }
  for (const offer of candidates) {
    const next = await step(holder, offer, site, isStart)
    const found =
      offer.name === path ? next : await follow(next, path.slice(offer.name.length + 1), wanted, site, false)
    if ('value' in found) return found
    miss ??= found
  }
  return (
    miss ?? {
      name: parts[0]!,
      owner,
      known: [...offers.values()].filter(({ isMethod }) => !isMethod).map(({ name }) => name),
    }
  )
}

/** Reads a path from the nearest anchor that it passes through. */
export async function findPath(
  base: string,
  written: string,
  wanted: Shape | undefined,
  site: Site,
): Promise<Sourced | Miss> {
  const start = site.anchors.findLast(({ path }) => path === base)!
  // A union that is read through its common fields is still that union as a whole.
  if (written === '.') return start.shape.viewOf?.kind === 'union' ? { ...start, shape: start.shape.viewOf } : start
  const isKey = (await offersOf(start.shape, site)).has(written)
  const path = joinPath(base, written)
  const nearer = site.anchors.filter((anchor) => anchor.path.length > base.length && !(isKey && anchor.path !== path))
  for (const anchor of nearer.toReversed()) {
    if (anchor.path === path) return anchor
    const found =
      path.startsWith(`${anchor.path}.`) &&
      (await follow(anchor, path.slice(anchor.path.length + 1), wanted, site, true))
    if (found && 'value' in found) return found
  }
  return follow(start, written, wanted, site, true)
}

/** As `findPath`, and reports a path that leads nowhere. */
export async function readPath(base: string, written: string, wanted: Shape | undefined, site: Site): Promise<Sourced> {
  const found = await findPath(base, written, wanted, site)
  if ('value' in found) return found
  const sides = { source: found.owner, target: wanted ?? NEVER, site }
  const value = await report(sides, await explainMiss(found, base, written, wanted, site))
  return { value, shape: NEVER, path: written }
}

async function explainMiss(
  { name, owner, known }: Miss,
  base: string,
  written: string,
  wanted: Shape | undefined,
  site: Site,
): Promise<(subject: Subject) => Problem> {
  const dotted = written.replace(/\??\.?\[(\d+)\]/g, '.$1').replaceAll('?.', '.')
  if (dotted !== written && 'value' in (await findPath(base, dotted, undefined, site)))
    return () => bracketsInPath(written, dotted)
  if (site.path.length > 0) {
    const isOfElements =
      owner.kind === 'list' &&
      wanted &&
      present(wanted).kind === 'list' &&
      written.endsWith(`.${name}`) &&
      (await offersOf(present(await owner.element()), site)).has(name)
    if (isOfElements) return (subject) => fieldOfElements(subject, written, name)
    if (await isInSomeMember(owner, name, site)) return (subject) => fieldOfSomeMembers(subject, written, name)
  }
  return (subject) => unknownSource(written, name, subject.sourceType, known)
}
