// A record over an enum has a field for each member. It is built as an object, under the options of a map.
import { impliedOption, type Rule } from '../../config/config.js'
import { reaching } from '../../config/option-table.js'
import type { PlacedRule } from '../../config/rule-tree.js'
import { noConversion } from '../../diagnostics/value-problems.js'
import { recordKeysOf } from '../../model/dictionaries.js'
import { readableMembers } from '../../model/readable-members.js'
import { literalsOf } from '../../model/tags.js'
import { mapAll } from '../../support/lazy.js'
import type { LiteralShape, Shape } from '../../types/shape.js'
import { literalShape, unionOf } from '../../types/shapes.js'
import { faultAt } from '../faults.js'
import type { Fault } from '../mapping.js'
import { ifSound } from '../nodes.js'
import { narrowed, type ObjectRules, type Pair, withRules } from '../pair.js'
import { treeOf } from '../rules.js'
import { keyPair } from './entries.js'

export interface EntryRules {
  readonly object: ObjectRules
  /** The rules that pairing the keys has obeyed. */
  readonly rules: readonly Rule[]
  readonly fault?: Fault
}

function enumKeysOf(shape: Shape): Shape | undefined {
  return shape.kind === 'map' ? shape.key() : recordKeysOf(shape)
}

function isKeyedByMembers(shape: Shape): boolean {
  const keys = enumKeysOf(shape)
  return keys !== undefined && literalsOf(keys).some(({ member }) => member)
}

function fillsFieldsByKey({ source, target }: Pair): boolean {
  if (source.kind !== 'object' || target.kind !== 'object') return false
  return (
    source.members().indexes.length > 0 && source.members().properties.length + target.members().indexes.length === 0
  )
}

/** A rule for each key, where keys need pairing or the field's options are meant for the values. */
export function entryRulesOf(pair: Pair): EntryRules | undefined {
  const { source, target, position, rules } = pair
  const { keys, using, values, otherwise, rejects, encoding, rename, onNull } = rules.own
  const forEach = using ?? values ?? otherwise ?? rejects ?? encoding
  // Asking for a type's arguments is a round trip to the sidecar, which most pairs can do without.
  if (!(keys ?? forEach ?? rename ?? onNull) && source.id === target.id) return undefined
  const isRecord = source.kind === 'map' || recordKeysOf(source) !== undefined
  const hasOptions = isRecord
    ? (forEach ?? rename ?? onNull) !== undefined
    : forEach !== undefined && fillsFieldsByKey(pair)
  const byMembers =
    isRecord && source.id !== target.id && recordKeysOf(target) ? [source, target].map(isKeyedByMembers) : []
  if (!keys && !hasOptions && !byMembers.includes(true)) return undefined

  const { paired, ...found } = pairKeys(pair)
  const forValues = hasOptions ? reaching(rules.own, 'elements', 'near', 'deep') : {}
  const base = rules.object ? position.sourcePath : ''
  const tree = paired.map(({ key, from }): PlacedRule => {
    const options = { ...forValues, from: from === undefined ? undefined : impliedOption('from', from) }
    return { key, base, options, at: keys?.at ?? forEach?.at, origin: 'mapper', layer: 0, tier: -1 }
  })
  // Equal numbers in two enums are no match.
  const explicit =
    rules.object?.options.explicit ?? (byMembers[0] && byMembers[1] ? impliedOption('explicit', true) : undefined)
  return { ...found, object: { tree: [...tree, ...treeOf(pair)], options: { ...rules.object?.options, explicit } } }
}

/** Each field of the target with the source's key that becomes it. A key with no partner is dropped, as a field is. */
function pairKeys(pair: Pair): Omit<EntryRules, 'object'> & { paired: { key: string; from?: string }[] } {
  const { keys } = pair.rules.own
  // The keys that a shape is known to have: its enum's members, or else the names of its fields.
  const [offered, wanted] = [pair.source, pair.target].map((shape): LiteralShape[] => {
    const members = enumKeysOf(shape)
    return members ? literalsOf(members) : [...readableMembers(shape, pair.matcher.model).keys()].map(literalShape)
  }) as [LiteralShape[], LiteralShape[]]
  if (keys?.value.using || (offered.length === 0 && keys)) {
    const fault = faultAt(pair, (subject) =>
      noConversion(subject, 'its keys are fixed, so they have to be paired at build time'),
    )
    return { paired: [], rules: [], fault }
  }
  if (offered.length === 0) return { paired: wanted.map(({ value }) => ({ key: String(value) })), rules: [] }
  const target = unionOf(wanted)
  const results = mapAll(offered, (source) =>
    ifSound(pair.matcher.match(withRules(narrowed(keyPair(pair, { source, target })), { skipsUses: true }))),
  )
  const paired = offered.flatMap((source, index) => {
    const [result, from] = [results[index], String(source.value)]
    const key = result?.kind === 'copy' ? source.value : result?.kind === 'constant' ? result.value : undefined
    if (key !== undefined) return [{ key: String(key), from }]
    return wanted.some((each) => each.value === source.value && !(each.member && source.member))
      ? [{ key: from, from }]
      : []
  })
  return { paired, rules: [...(keys ? [keys] : []), ...results.flatMap((result) => result?.rules ?? [])] }
}
