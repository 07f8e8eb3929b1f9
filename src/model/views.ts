// Object types that the matcher makes from others.
import { groupBy } from '../support/collections.js'
import { derived, known, mapAll } from '../support/lazy.js'
import type { Members, ObjectShape, Property, Shape } from '../types/shape.js'
import { ANY, fieldOf, mayBeAbsent, membersOf, NULL, objectShape, UNDEFINED, unionOf } from '../types/shapes.js'

/** A union of objects as one object. Anything else stays as it is. */
function merged(union: Shape, keepsAll: boolean): Shape {
  const objects = membersOf(union)
  if (!objects.every((member) => member.kind === 'object')) return union
  const members = derived((): Members => {
    const each = mapAll(objects, (object) => object.members())
    const all = each.flatMap(({ properties }) => properties)
    const properties = [...groupBy(all, ({ name }) => name).values()].flatMap((group): Property[] => {
      const isCommon = group.length === objects.length
      if (!isCommon && !keepsAll) return []
      const optional = !isCommon || group.some((property) => property.optional)
      const lacking = each.filter((object) => !object.properties.some((property) => group.includes(property)))
      // A dictionary among the members may hold the key too.
      const types = [
        ...group.map((property) => property.shape),
        ...lacking.flatMap(({ indexes }) => indexes.map((index) => index.value)),
      ]
      const shape = derived(() => unionOf([...mapAll(types, (type) => type()), ...(optional ? [UNDEFINED] : [])]))
      const role = group.find((property) => property.role !== 'field')?.role ?? 'field'
      return [{ ...group[0]!, optional, shape, role, writeShape: undefined }]
    })
    const indexes = each.flatMap((object) => object.indexes)
    const value = derived(() => unionOf(mapAll(indexes, (index) => index.value())))
    const hasIndex = indexes.length > 0 && (keepsAll || each.every((object) => object.indexes.length > 0))
    const unresolvedBase = each.find((object) => object.unresolvedBase)?.unresolvedBase
    return { properties, indexes: hasIndex ? [{ key: indexes[0]!.key, value }] : [], signatures: [], unresolvedBase }
  })
  return { ...objectShape(`${keepsAll ? 'all' : 'common'}${union.id}`, union.text, members), viewOf: union }
}

/** The fields that every member has. */
export function commonView(union: Shape): Shape {
  return merged(union, false)
}

/** The fields that any member has. Those that some lack are optional. */
export function mergedView(union: Shape): Shape {
  return merged(union, true)
}

/** An object whose tag is known to have one value. */
export function narrowedView(object: ObjectShape, tag: string, value: Shape): ObjectShape {
  const members = derived((): Members => {
    const wide = object.members()
    const narrow = (property: Property): Property =>
      property.name === tag ? { ...property, optional: false, shape: known(value) } : property
    return { ...wide, properties: wide.properties.map(narrow) }
  })
  const id = `${object.id}/${tag}=${value.id}`
  return { ...object, id, handle: undefined, members, viewOf: object.viewOf ?? object }
}

/** What a patch of type `any` is trusted to be: the target's own type, in which every field may be missing. */
export function partialView(target: Shape): Shape {
  return withNullIfClearable(unionOf(membersOf(target).map(partialObject)))
}

function partialObject(shape: Shape): Shape {
  if (shape.kind !== 'object' || shape.platform) return shape
  // An object stays `any`, and gets its own view if the updater goes into it.
  const viewOf = (declared: Shape): Shape =>
    membersOf(declared).some(({ kind }) => kind === 'object') ? ANY : withNullIfClearable(declared)
  const members = derived((): Members => {
    const { properties, indexes, signatures } = shape.members()
    const data = properties.filter(({ role }) => role !== 'method' && role !== 'getter')
    const optional = data.map((each) =>
      fieldOf(
        each.name,
        derived(() => viewOf(each.shape())),
        true,
      ),
    )
    return { properties: optional, indexes, signatures }
  })
  return objectShape(`partial ${shape.id}`, shape.text, members)
}

function withNullIfClearable(shape: Shape): Shape {
  return mayBeAbsent(shape) ? unionOf([shape, NULL]) : shape
}
