import type { Members, Property, Shape } from '../../types/shape.js'
import { ANY, fieldOf, lazy, mayBeAbsent, membersOf, NULL, objectShape, unionOf } from '../../types/shapes.js'

/** What a patch of type `any` is trusted to be: the target's own type, in which every field may be missing. */
export function partialView(target: Shape): Shape {
  return withNullIfClearable(unionOf(membersOf(target).map(partialObject)))
}

function partialObject(shape: Shape): Shape {
  if (shape.kind !== 'object' || shape.platform) return shape
  const optional = ({ name, shape: declared }: Property): Property =>
    fieldOf(
      name,
      lazy(async () => viewOfField(await declared())),
      true,
    )
  const members = lazy(async (): Promise<Members> => {
    const { properties, indexes, signatures } = await shape.members()
    const data = properties.filter(({ role }) => role !== 'method' && role !== 'getter')
    return { properties: data.map(optional), indexes, signatures }
  })
  return objectShape(`partial ${shape.id}`, shape.text, members)
}

/** An object stays `any`, and gets its own view if the updater goes into it. */
function viewOfField(declared: Shape): Shape {
  const isObject = membersOf(declared).some(({ kind }) => kind === 'object')
  return isObject ? ANY : withNullIfClearable(declared)
}

function withNullIfClearable(shape: Shape): Shape {
  return mayBeAbsent(shape) ? unionOf([shape, NULL]) : shape
}
