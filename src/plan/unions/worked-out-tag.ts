// A target union whose tag comes from no declared field of the source, but from a rule or a dictionary's key.
import type { FieldRule, Given } from '../../config/model.js'
import { filterTogether, mapInTurn, mapTogether } from '../../support/collections.js'
import type { Shape } from '../../types/shape.js'
import { fieldOf, known, membersOf, objectShape, unionOf } from '../../types/shapes.js'
import { constant, read } from '../../emit/build.js'
import { lookUp } from '../objects/look-up.js'
import type { Expr } from '../../emit/code.js'
import { bind, fail, type ObjectRules, type Pair, type Site } from '../site.js'
import { fillable, isRecordLike } from './partner.js'
import { sourceFieldOf, summaryOf, tagsAmong, unitValue } from './tags.js'

type Become = (member: Shape, pair: Pair) => Promise<Expr>

/** Maps the tag by itself first, and then builds the member that it names. */
export async function byWorkedOutTag(pair: Pair, become: Become): Promise<Expr | undefined> {
  const { source, target, site } = pair
  if (source.kind !== 'object' && source.kind !== 'map') return undefined
  if (membersOf(target).some(({ id, kind }) => id === source.id || (kind === source.kind && kind === 'map')))
    return undefined
  const objects = await filterTogether(membersOf(target), (member) => isRecordLike(member, site))
  for (const tag of objects.length > 1 ? await tagsAmong(objects, site) : []) {
    const members = await membersToChoose(tag, objects, pair)
    const units = await mapTogether(members, async (member) => (await summaryOf(member, site)).get(tag)?.units ?? [])
    const all = units.flat()
    const isTag = units.every((each) => each.length > 0) && all.every(({ kind }) => kind === 'literal')
    if (members.length < 2 || !isTag || new Set(all.map(unitValue)).size < all.length) continue

    site.steps.push(`by ${tag}`)
    return bind(site, pair.value, async (value) => {
      const worked = await tagValue(tag, unionOf(all), { ...pair, value })
      const cases = await mapInTurn(all, async (unit) => {
        const member = members[units.findIndex((each) => each.includes(unit))]!
        const settled = { ...site, objectRules: withTag(tag, unit, site) }
        return { keys: [constant(unitValue(unit))], value: await become(member, { ...pair, value, site: settled }) }
      })
      return bind(site, worked, (input) => ({
        kind: 'lookup',
        input,
        cases,
        otherwise: fail(site, input, `a known '${tag}'`),
      }))
    })
  }
  return undefined
}

async function membersToChoose(
  tag: string,
  objects: readonly Shape[],
  { source, site }: Pair,
): Promise<readonly Shape[]> {
  if ((await sourceFieldOf(source, tag, site)) !== undefined) return []
  const rule = site.objectRules?.placed.find(({ key }) => key === tag)?.rule
  // A constant rules out the other members at build time.
  if (rule?.ignore ?? rule?.value) return []
  if ((await lookUp(source, tag, undefined, site))?.isLookedUp) return objects
  return (rule?.from ?? rule?.compute ?? rule?.using) ? fillable(source, objects, site) : []
}

async function tagValue(tag: string, values: Shape, pair: Pair): Promise<Expr> {
  const { target, site } = pair
  const members = known({ properties: [fieldOf(tag, known(values), false)], indexes: [], signatures: [] })
  const holder = { ...objectShape(`${tag} of ${values.id}`, target.text, members), named: target.named }
  const objectRules = site.planner.memo(`only ${tag} ${site.planner.numberOf(site.objectRules)}`, () => {
    const { placed = [], spread } = site.objectRules ?? {}
    return site.objectRules && { spread, placed: placed.filter(({ key }) => key === tag) }
  })
  const settings = { ...site.settings, report: { ...site.settings.report, 'unmapped-source': 'off' as const } }
  const inner = { ...site, objectRules, settings, isMember: true, mutesVariants: true, steps: [] }
  return read(await site.planner.convert({ ...pair, target: holder, site: inner }), tag)
}

/** The site's rules, with a constant for the tag, so that its function runs once. */
function withTag(tag: string, unit: Shape, site: Site): ObjectRules | undefined {
  const { objectRules, planner } = site
  const own = objectRules?.placed.find(({ key }) => key === tag)
  if (!objectRules || !own) return objectRules
  return planner.memo(`tagged ${planner.numberOf(objectRules)} ${unit.id}`, () => {
    const value = unitValue(unit)
    // A constant is printed from its value, so it needs no `ref`.
    const given = { name: String(value), at: own.rule.at ?? site.at, shape: known(unit), constant: { value } } as Given
    const rule: FieldRule = { key: own.rule.key, at: own.rule.at, value: given }
    const paths = [own.rule.from ?? []].flat().map((path) => ({ path, at: given.at, isInherited: true }))
    const placed = objectRules.placed.map((each) => (each === own ? { ...own, rule } : each))
    return { ...objectRules, placed, ignoreSource: [...(objectRules.ignoreSource ?? []), ...paths] }
  })
}
