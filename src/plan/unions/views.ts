import { groupBy, mapTogether } from '../../support/collections.js'
import type { Members, ObjectShape, Property, Shape } from '../../types/shape.js'
import { known, lazy, membersOf, objectShape, orUndefined, UNDEFINED, unionOf } from '../../types/shapes.js'

/** A union of objects as one object. Anything else stays as it is. */
function merged(union: Shape, keepsAll: boolean): Shape {
  const objects = membersOf(union)
  if (!objects.every((member) => member.kind === 'object')) return union
  const members = lazy(async (): Promise<Members> => {
    const each = await mapTogether(objects, (object) => object.members())
    const groups = [
      ...groupBy(
        each.flatMap(({ properties }) => properties),
        ({ name }) => name,
      ).values(),
    ]
    const properties = groups.flatMap((group): Property[] => {
      const isCommon = group.length === objects.length
      if (!isCommon && !keepsAll) return []
      const optional = !isCommon || group.some((property) => property.optional)
      const lacking = each.filter((object) => !object.properties.some((property) => group.includes(property)))
      // A dictionary among the members may hold the key too.
      const types = [
        ...group.map((property) => property.shape),
        ...lacking.flatMap(({ indexes }) => indexes.map((index) => index.value)),
      ]
      const shape = lazy(async () =>
        unionOf([...(await mapTogether(types, (type) => type())), ...(optional ? [UNDEFINED] : [])]),
      )
      const role = group.find((property) => property.role !== 'field')?.role ?? 'field'
      return [{ ...group[0]!, optional, shape, role, writeShape: undefined }]
    })
    const indexes = each.flatMap((object) => object.indexes)
    const value = lazy(async () => unionOf(await mapTogether(indexes, (index) => index.value())))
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
  const members = lazy(async (): Promise<Members> => {
    const wide = await object.members()
    const narrow = (property: Property): Property =>
      property.name === tag ? { ...property, optional: false, shape: known(value) } : property
    return { ...wide, properties: wide.properties.map(narrow) }
  })
  return {
    ...object,
    id: `${object.id}/${tag}=${value.id}`,
    handle: undefined,
    members,
    viewOf: object.viewOf ?? object,
  }
}

export async function declaredShape(property: Property): Promise<Shape> {
  return property.optional ? orUndefined(await property.shape()) : property.shape()
}
