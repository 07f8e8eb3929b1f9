// A record over an enum has a field for each member. It is built as an object, under the options of a map.
import type { FieldRule } from '../../config/model.js'
import { noConversion } from '../../diagnostics/value-problems.js'
import type { LiteralShape, Shape } from '../../types/shape.js'
import { literalShape, unionOf } from '../../types/shapes.js'
import { isEnum, literalsOf } from '../enum-members.js'
import { offersOf } from '../objects/offers.js'
import { attempt, type ObjectRules, type Pair, pairKey, report, type Site } from '../site.js'
import { keySite } from './entries.js'

const MOST_WRAPPERS = 3

/** The `Keys` of `Record<Keys, Value>`, also inside `Partial` or `Readonly`, if they are an enum. */
export async function recordKeysOf(shape: Shape): Promise<Shape | undefined> {
  if (shape.kind !== 'object' || shape.classSide || shape.platform) return undefined
  let keys: Shape | undefined = shape
  for (let level = 0; level <= MOST_WRAPPERS && keys?.kind === 'object'; level++) [keys] = await keys.typeArguments()
  if (!keys || !isEnum(keys)) return undefined
  const names = new Set((await shape.members()).properties.map(({ name }) => name))
  const members = literalsOf(keys).filter(({ value }) => names.has(String(value)))
  return names.size > 0 && members.length === names.size ? unionOf(members) : undefined
}

/** The keys that a shape is known to have: its enum's members, or else the names of its fields. */
async function knownKeysOf(shape: Shape, site: Site): Promise<LiteralShape[]> {
  const keys = shape.kind === 'map' ? await shape.key() : await recordKeysOf(shape)
  return keys ? literalsOf(keys) : [...(await offersOf(shape, site)).keys()].map(literalShape)
}

async function isKeyedByMembers(shape: Shape): Promise<boolean> {
  const keys = shape.kind === 'map' ? await shape.key() : await recordKeysOf(shape)
  return keys !== undefined && literalsOf(keys).some(({ member }) => member)
}

async function fillsFieldsByKey({ source, target }: Pair): Promise<boolean> {
  if (source.kind !== 'object' || target.kind !== 'object') return false
  const [from, to] = await Promise.all([source.members(), target.members()])
  return from.indexes.length > 0 && from.properties.length + to.indexes.length === 0
}

/** A rule for each key, where keys need pairing or the field's options are meant for the values. */
export async function entryRulesOf(pair: Pair): Promise<ObjectRules | undefined> {
  const { source, target, site } = pair
  const { keys, using, values, otherwise, rejects, settings } = site.rule
  const isRuled = (keys ?? using ?? values ?? otherwise ?? rejects ?? settings) !== undefined
  // Asking for a type's arguments is a round trip to the sidecar, which most pairs can do without.
  if (!isRuled && source.id === target.id) return undefined
  const isRecord = source.kind === 'map' || (await recordKeysOf(source)) !== undefined
  const forEach = using ?? values ?? otherwise ?? rejects
  const hasOptions = isRecord
    ? (forEach ?? settings?.rename ?? settings?.onNull) !== undefined
    : forEach !== undefined && (await fillsFieldsByKey(pair))
  const hasEnumKeys =
    isRecord &&
    source.id !== target.id &&
    (await recordKeysOf(target)) !== undefined &&
    ((await isKeyedByMembers(source)) || (await isKeyedByMembers(target)))
  if (!keys && !hasOptions && !hasEnumKeys) return undefined
  for (const name of ['keys', ...(hasOptions ? ['values', 'otherwise', 'rejects'] : [])]) site.consumed.add(name)

  const { planner, objectRules } = site
  const options = [keys, using, values, otherwise, rejects, settings, objectRules].map((each) => planner.numberOf(each))
  return planner.memo(`entry rules ${pairKey(pair)} ${options.join()} ${objectRules && site.sourcePath}`, async () => {
    const forValues = hasOptions ? { using, values, otherwise, rejects, settings } : {}
    const base = objectRules ? site.sourcePath : ''
    const placed = (await pairKeys(pair)).map(({ key, from }) => {
      const rule: FieldRule = { ...forValues, key, from, at: keys?.at ?? site.rule.at }
      return { rule, key, base }
    })
    // Equal numbers in two enums are no match.
    const explicit =
      objectRules?.explicit ?? (hasEnumKeys && (await isKeyedByMembers(source)) && (await isKeyedByMembers(target)))
    return { ...objectRules, explicit, placed: [...placed, ...(objectRules?.placed ?? [])] }
  })
}

/** Each field of the target with the source's key that becomes it. A key with no partner is dropped, as a field is. */
async function pairKeys(pair: Pair): Promise<{ key: string; from?: string }[]> {
  const { site } = pair
  const [offered, wanted] = [await knownKeysOf(pair.source, site), await knownKeysOf(pair.target, site)]
  if (site.rule.keys?.using || (offered.length === 0 && site.rule.keys)) {
    await report(pair, (subject) =>
      noConversion(subject, 'its keys are fixed, so they have to be paired at build time'),
    )
    return []
  }
  if (offered.length === 0) return wanted.map(({ value }) => ({ key: String(value) }))
  const target = unionOf(wanted)
  const paired: { key: string; from: string }[] = []
  for (const source of offered) {
    const value = site.planner.variable('key')
    const inner = { ...keySite(pair), isMember: true, mutesUses: true }
    const result = await attempt(inner, (trial) => site.planner.convert({ value, source, target, site: trial }))
    const key = result === value ? source.value : result?.kind === 'constant' ? result.value : undefined
    const from = String(source.value)
    if (key !== undefined) paired.push({ key: String(key), from })
    else if (wanted.some((each) => each.value === source.value && !(each.member && source.member)))
      paired.push({ key: from, from })
  }
  return paired
}
