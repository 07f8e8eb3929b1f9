// The best guesses at a source for a target field that has none. They only ever go into a diagnostic.
import { impliedOption } from '../../config/config.js'
import type { Lead, Relation } from '../../diagnostics/field-problems.js'
import { likelySources, ownerOfKey, thingOf } from '../../diagnostics/likeness.js'
import { nearest } from '../../diagnostics/suggest.js'
import { isRecordLike } from '../../model/classify.js'
import { isInSomeMember, type ReadableMember, readableFields, readableMembers } from '../../model/readable-members.js'
import { isDefined } from '../../support/collections.js'
import { filterAll, mapAll } from '../../support/lazy.js'
import { joinPath } from '../../support/names.js'
import type { Shape } from '../../types/shape.js'
import { nameOf, present } from '../../types/shapes.js'
import { fromRoot } from '../faults.js'
import { withRules } from '../pair.js'
import { hasErrors } from '../walk.js'
import { findByName } from './by-name.js'
import type { MatchedField, OpenObject } from './field.js'
import { relationBetween } from './relations.js'

const LOOSE = { naming: impliedOption('naming', 'loose') }
const FLAT = { flatten: impliedOption('flatten', true) }
const WIDER_MATCHING = [
  [{}, undefined],
  [LOOSE, { naming: "'loose'" }],
  [FLAT, { flatten: 'true' }],
  [
    { ...LOOSE, ...FLAT },
    { naming: "'loose'", flatten: 'true' },
  ],
] as const

/** What is left over on both sides of one object. */
export interface Gaps {
  /** The names in the source that nothing reads. */
  readonly unread: readonly string[]
  readonly fields: readonly MatchedField[]
}

const isMissing = ({ field }: MatchedField): boolean => field.status === 'unmapped' && field.member.need !== 'spare'

export function leadFor(matched: MatchedField, object: OpenObject, gaps: Gaps): Lead {
  const { pair, own } = object
  const { model } = pair.matcher
  const { member } = matched.field
  if (pair.position.region.takesNoRules) return { takesNoRules: true }
  if (isInSomeMember(pair.source, member.name, model)) return { isPartial: true }
  // No path leads into what a function gives.
  if (fromRoot(pair.position, own.path).startsWith('#')) return {}
  const rooted = (path: string): string => fromRoot(pair.position, joinPath(own.path, path))
  const converts = (source: Shape): boolean =>
    !hasErrors(pair.matcher.match({ ...matched.pair, source: present(source), input: {} }))

  for (const [settings, options] of WIDER_MATCHING) {
    const wider = withRules(pair, { settings: { ...pair.rules.settings, ...settings } })
    const find = ({ field }: MatchedField) =>
      findByName(field.member.name, field.member.shape(), { own, spread: [] }, wider)
    const [match, ...rivals] = find(matched)
    if (!match || !converts(match.value.shape)) continue
    const isCommon =
      options && gaps.fields.some((each) => each !== matched && isMissing(each) && find(each).length === 1)
    return { path: fromRoot(pair.position, match.path), options: rivals.length === 0 ? options : undefined, isCommon }
  }

  const members = readableMembers(pair.source, model)
  const [relation] = mapAll([...members.values()], (each) => relationBetween(each, member, model)).filter(isDefined)
  if (relation)
    return {
      relation: { ...relation, from: rooted(relation.from), to: [...pair.position.path, relation.to].join('.') },
    }

  const holder = holderOfMissing(matched, object, gaps)
  if (holder && converts(readableMembers(present(holder.shape()), model).get(member.name)!.shape())) {
    const spread = pair.position.path.length === 0 ? rooted(holder.name) : undefined
    return { path: rooted(`${holder.name}.${member.name}`), spread, isCommon: gaps.fields.filter(isMissing).length > 1 }
  }

  const owners = { source: nameOf(pair.source), target: nameOf(pair.target) }
  const guess = likelySources(member.name, gaps.unread, owners).find((name) => converts(members.get(name)!.shape()))
  return { path: guess === undefined ? undefined : rooted(guess) }
}

/** The one nested object of the source that has this field, and every required one that is missing. */
function holderOfMissing(matched: MatchedField, { pair }: OpenObject, { fields }: Gaps): ReadableMember | undefined {
  const { model } = pair.matcher
  const wanted = fields.filter((each) => each === matched || (isMissing(each) && each.field.member.need === 'required'))
  const [holder, rival] = filterAll(readableFields(pair.source, model), ({ shape }) => {
    const held = present(shape())
    return isRecordLike(held, model) && wanted.every(({ field }) => readableMembers(held, model).has(field.member.name))
  })
  if (!holder || rival) return undefined
  // `author.id` is no key for a post. It is one for an author, and for a target that takes all it has from there.
  const takesKey = fields.some((each) => isMissing(each) && ownerOfKey(each.field.member.name) === '')
  const isSameThing =
    thingOf(holder.name) === thingOf(nameOf(pair.target)) ||
    /^(?:data|node|attributes|props|payload|body|meta|metadata)$/.test(holder.name) ||
    (wanted.length > 1 && fields.every(({ field }) => field.status !== 'mapped'))
  return takesKey && !isSameThing ? undefined : holder
}

/** The target path that a source field which nothing reads was likely meant for. */
export function targetFor(
  name: string,
  { pair, own }: OpenObject,
  fields: readonly MatchedField[],
): Relation | string | undefined {
  const { source, target, position, matcher } = pair
  const from = readableMembers(source, matcher.model).get(name)!
  const open = fields.filter(isMissing).map(({ field }) => field.member)
  const rooted = (path: string): string => [...position.path, path].join('.')
  const [relation] = mapAll(open, (member) => relationBetween(from, member, matcher.model)).filter(isDefined)
  if (relation) return { ...relation, from: fromRoot(position, joinPath(own.path, name)), to: rooted(relation.to) }
  const owners = { source: nameOf(source), target: nameOf(target) }
  const likely = open.map((member) => member.name).filter((each) => likelySources(each, [name], owners).length > 0)
  const meant = nearest(name, likely) ?? (likely.length === 1 ? likely[0] : undefined)
  return meant === undefined ? undefined : rooted(meant)
}
