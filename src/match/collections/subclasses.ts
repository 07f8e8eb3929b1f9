// Targets that extend `Array`, `Set` or `Map`, and those of Mongoose.
import { cannotConstruct } from '../../diagnostics/field-problems.js'
import { asList } from '../../model/classify.js'
import { baseCollectionOf } from '../../model/collection-classes.js'
import { fieldsOfSubdocument, isMongooseCollection, isSubdocument } from '../../model/libraries/mongoose.js'
import { readableMembers } from '../../model/readable-members.js'
import { writableMembers } from '../../model/writable-members.js'
import type { Constructor, ObjectShape, Shape } from '../../types/shape.js'
import { fieldOf, present, recordOfFields } from '../../types/shapes.js'
import { referenceTo, unreachable } from '../converters/calls.js'
import { bestUses } from '../converters/converters.js'
import { refuse } from '../faults.js'
import type { Mapping, Subclass } from '../mapping.js'
import { inRegion, narrowed, type Pair, type Strategy, withRules } from '../pair.js'
import { entriesOf } from './entries.js'
import { byKey } from './keyed.js'
import { mapList } from './lists.js'
import { mapEntries } from './maps.js'

/** The elements are mapped as for the base class, and go into a new instance. */
export const intoSubclass: Strategy = (pair) => {
  const { source, target } = pair
  const base = baseCollectionOf(target)
  if (!base || target.kind !== 'object') return undefined
  const isMongoose = isMongooseCollection(target)
  // An object with fields, or one that a factory makes, is mapped field by field.
  const hasElements =
    base.kind === 'map'
      ? isMongoose || entriesOf(source) || pair.rules.own.keyBy
      : (asList(source) ?? source.kind === 'map')
  if (!hasElements || pair.rules.object?.options.create || bestUses('factory', pair).length > 0) return undefined
  const plain = { ...pair, target: base }
  const mapping = byKey(plain) ?? (base.kind === 'map' ? mapEntries : mapList)(plain)
  if (isMongoose || (mapping?.kind !== 'list' && mapping?.kind !== 'entries')) return mapping

  const type = referenceTo(target, pair)
  if (!type) return refuse(pair, unreachable(target))
  const takesElements = takesElementsOf(target, base)
  if (takesElements === undefined)
    return refuse(pair, (subject) =>
      cannotConstruct(subject, 'has no constructor that takes only its elements, or nothing'),
    )
  const subclass: Subclass = { type, takesElements }
  return { ...mapping, target, subclass, added: addedFields(pair, target) }
}

/** For a target that extends a collection and can be made from its elements alone. */
export function subclassOf(pair: Pair): Subclass | undefined {
  const { target } = pair
  const base = isMongooseCollection(target) ? undefined : baseCollectionOf(target)
  const type = base && referenceTo(target, pair)
  const takesElements = type && takesElementsOf(target as ObjectShape, base)
  return type && takesElements !== undefined ? { type, takesElements } : undefined
}

/** `Array`'s own constructor would take a single number for a length, so one with no arguments goes first. */
function takesElementsOf(target: ObjectShape, base: Shape): boolean | undefined {
  const { constructors, isAbstract } = target.classSide!()
  const required = ({ parameters }: Constructor) => parameters.filter(({ arity }) => arity === 'required')
  if (isAbstract) return undefined
  if (constructors.some((each) => required(each).length === 0)) return false
  const fits = (parameter: Shape): boolean => {
    if (parameter.kind !== 'list') return parameter.kind === base.kind
    return parameter.container === 'iterable' || (base.kind === 'list' && parameter.container === base.container)
  }
  const takesOne = (each: Constructor): boolean =>
    required(each).length === 1 && fits(present(each.parameters[0]!.shape))
  return constructors.some(takesOne) || undefined
}

/** The class's own fields. One that has a value of its own is written only if the source has it. */
function addedFields(pair: Pair, target: ObjectShape): Mapping | undefined {
  const { model } = pair.matcher
  const offered = readableMembers(pair.source, model)
  const isOwn = (name: string): boolean =>
    target.members().properties.some((each) => each.name === name && !each.isFromPlatform)
  const fields = writableMembers(target, model)
    .filter(({ name, via, need }) => via === 'field' && isOwn(name) && (need === 'required' || offered.has(name)))
    .map(({ name, shape, need }) => fieldOf(name, shape, need !== 'required'))
  if (fields.length === 0) return undefined
  const given = fields.flatMap(({ name }) =>
    offered.has(name) ? [fieldOf(name, offered.get(name)!.shape, false)] : [],
  )
  const sides = {
    source: recordOfFields(`in ${pair.source.id} for ${target.id}`, pair.source.text, given),
    target: recordOfFields(`added to ${target.id} from ${pair.source.id}`, target.text, fields),
  }
  return pair.matcher.match(
    withRules(inRegion(narrowed(pair, sides), { takesNoRules: true }), { own: {}, object: undefined }),
  )
}

/** A new subdocument is a plain object, until Mongoose takes it in. One that is there is updated in place. */
export const intoSubdocument: Strategy = (pair) => {
  const { target, update, rules, matcher } = pair
  if (update || target.kind !== 'object' || !isSubdocument(target)) return undefined
  const hasFactory = rules.object?.options.create ?? bestUses('factory', pair)[0]
  return hasFactory ? undefined : matcher.match({ ...pair, target: fieldsOfSubdocument(target) })
}
