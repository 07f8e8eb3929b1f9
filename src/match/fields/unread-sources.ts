// Reports the source fields that land nowhere.
import type { Rule } from '../../config/config.js'
import { type Relation, unmappedSource, unwritableTarget } from '../../diagnostics/field-problems.js'
import { untakenSource, readonlyTarget } from '../../diagnostics/member-problems.js'
import { isSameClass } from '../../model/compare.js'
import { readableMembers, readableFields } from '../../model/readable-members.js'
import { isBookkeeping } from '../../model/type-names.js'
import { mapAll } from '../../support/lazy.js'
import { joinPath } from '../../support/names.js'
import type { ObjectShape } from '../../types/shape.js'
import { allows, ANY, propertyOf, present } from '../../types/shapes.js'
import { type Describe, faultAt, faultLater, fromRoot, severityAt } from '../faults.js'
import type { Fault } from '../mapping.js'
import { isInUpdater, withPosition } from '../pair.js'
import { treeOf } from '../rules.js'
import type { Way } from './construction.js'
import type { MatchedField, OpenObject } from './field.js'
import { targetFor } from './leads.js'
import { readPath } from './paths.js'

export function wordsOf(text: string | undefined): Set<string> {
  return new Set(text?.match(/[\w$]+/g))
}

/** A name counts as read if a path goes through it, or if the text of a function mentions it. */
export function unreadAmong(
  names: readonly string[],
  fields: readonly MatchedField[],
  { own, spread }: OpenObject,
): string[] {
  const paths = new Set(spread.map(({ path }) => path))
  for (const { field } of fields) for (const path of field.sources) paths.add(path)
  if (paths.has(own.path)) return []
  const unread = names.filter((name) => !paths.has(joinPath(own.path, name)))
  if (unread.length === 0) return unread
  const texts = fields.flatMap(({ node: { options } }) =>
    [options.compute, options.default, options.when].map((each) => each?.value.written),
  )
  const mentioned = wordsOf(texts.join(' '))
  const isPassed = (path: string): boolean => [...paths].some((each) => each.startsWith(`${path}.`))
  return unread.filter((name) => !mentioned.has(name) && !isPassed(joinPath(own.path, name)))
}

export interface Leftovers {
  readonly faults: readonly (Fault | undefined)[]
  /** The entries of `ignoreSource` that name one of them. */
  readonly rules: readonly Rule[]
}

export function checkUnread(
  unread: readonly string[],
  fields: readonly MatchedField[],
  object: OpenObject,
  way: Way,
): Leftovers {
  const { pair, own } = object
  const target = pair.target as ObjectShape
  const ignored = pair.rules.object?.options.ignoreSource?.value ?? []
  const paths = unread.map((name) => joinPath(own.path, name))
  const isListed = (name: string): boolean =>
    ignored.some(({ path }) => path === name || path === joinPath(own.path, name))
  const named = new Set([
    ...fields.filter(({ field }) => field.status === 'ignored').map(({ field }) => field.member.name),
    ...treeOf(pair).map(({ key, options }) => options.ignore && key),
  ])
  const isExpected = (name: string): boolean => isBookkeeping(name) || !!pair.rules.expected?.includes(name)
  const left = unread.filter((name) => !isListed(name) && !named.has(name) && !isExpected(name))
  const isReported = severityAt(pair, 'unmapped-source') !== 'off'
  const faults = mapAll(left, (name) => {
    const isMember = fields.some(({ field: { member } }) => member.name === name && !member.isNested)
    const lost =
      isMember || way.kind === 'existing' || way.kind === 'factory' ? undefined : lostValue(name, target, object, way)
    if (lost || !isReported || (isInUpdater(pair) && !isMember && isFixed(name, target))) return lost
    if (way.kind === 'existing' && !isMember && propertyOf(target, name)?.isReadonly())
      return faultAt(pair, (subject) => readonlyTarget(subject, name))
    const path = fromRoot(pair.position, joinPath(own.path, name))
    const describe =
      (meant?: Relation | string): Describe =>
      (subject) =>
        unmappedSource(subject, name, path, meant)
    return faultLater(pair, describe(), () => describe(targetFor(name, object, fields)))
  })
  // An entry for a field that is read does nothing. One whose field is only mentioned may still be meant.
  const isRead = (path: string): boolean =>
    !paths.includes(path) && fields.some(({ field }) => field.status === 'mapped' && field.sources.includes(path))
  return {
    faults: [...strayEntries(object), ...faults, ...unreadInSpread(fields, object)],
    rules: ignored.filter(({ path }) => isHere(path, own.path) && !isRead(path)).map(({ rule }) => rule),
  }
}

function isHere(path: string, sourcePath: string): boolean {
  return sourcePath === '' || path.startsWith(`${sourcePath}.`)
}

/** Each entry of `ignoreSource` is checked in the object that holds its last name. A union's may be another member's. */
function strayEntries({ pair, own }: OpenObject): Fault[] {
  const prefix = joinPath(own.path, '')
  return (pair.input.isMember ? [] : (pair.rules.object?.options.ignoreSource?.value ?? [])).flatMap(
    ({ path, rule }) => {
      const written = path.slice(prefix.length)
      if (rule.origin === 'mapper' || !path.startsWith(prefix) || written.includes('.')) return []
      return (
        readPath({ base: own.path, written }, withPosition(pair, { at: rule.at ?? pair.position.at })).value.faults ??
        []
      )
    },
  )
}

/** A patch has reason to hold a `readonly` tag, and the methods that `Partial<T>` lists. */
function isFixed(name: string, target: ObjectShape): boolean {
  const property = propertyOf(target, name)
  return property !== undefined && (property.role === 'method' || property.shape().kind === 'literal')
}

/** The target has a member of this name, but no constructor, setter or field takes the source's value for it. */
function lostValue(name: string, target: ObjectShape, { pair }: OpenObject, way: Way): Fault | undefined {
  const { source, position, rules, matcher } = pair
  const { model } = matcher
  if (!target.classSide || rules.object?.options.explicit?.value) return undefined
  const property = propertyOf(target, name)
  const member = readableMembers(target, model).get(name)
  const isShown = member !== undefined && !member.isMethod
  if (!isShown && !target.members().hidden?.includes(name)) return undefined
  const sides = withPosition({ ...pair, target: member?.shape() ?? ANY }, { path: [...position.path, name] })
  // Without strict checks a field needs no `!`, and a base class's declarations may hide its initializer.
  const needsNoMark = !model.types.strictNulls && target.classSide().ancestors.length === 0
  const isUnset =
    property?.role === 'field' && !property.optional && !property.hasInitializer && (property.isAsserted || needsNoMark)
  if (isUnset && way.kind === 'constructor' && way.chosen.isEmpty && !allows(sides.target, 'undefined'))
    return faultAt(sides, unwritableTarget)
  // An instance of the same class works out the same value again.
  const isDerived = isSameClass(source, target, model) && property?.role !== 'field'
  return isDerived || isFixed(name, target) ? undefined : faultAt(sides, untakenSource)
}

/** With `partial`, the fields of an object in `spread` have to land somewhere too. */
function unreadInSpread(fields: readonly MatchedField[], { pair, spread }: OpenObject): (Fault | undefined)[] {
  if (!pair.rules.settings.partial?.value) return []
  const listed = pair.rules.object?.options.ignoreSource?.value.map(({ path }) => path) ?? []
  const ignored = fields.flatMap(({ field }) => (field.status === 'ignored' ? [field.member.name] : []))
  return spread.flatMap((holder) => {
    const names = readableFields(present(holder.value.shape), pair.matcher.model).map(({ name }) => name)
    return unreadAmong(names, fields, { pair, own: holder, spread: [] })
      .filter((name) => !ignored.includes(name) && !listed.includes(joinPath(holder.path, name)))
      .map((name) =>
        faultAt(pair, (subject) => unmappedSource(subject, name, fromRoot(pair.position, joinPath(holder.path, name)))),
      )
  })
}
