import { timeOf } from './dates.js'
import { fail } from './errors.js'
import { comparableKey } from './updates.js'

/** Older versions of bson would take any 12 characters as an id's bytes. */
export function forObjectId(text: string, owner: string, field: string): string {
  const isId = typeof text === 'string' && /^[\da-f]{24}$/i.test(text)
  return isId ? text : fail(text, owner, field, 'an ObjectId of 24 hexadecimal digits')
}

export function dateOfTimestamp(stamp: { seconds: bigint; nanos: number }, owner: string, field: string): Date {
  const time = Number(stamp.seconds) * 1000 + Math.floor(stamp.nanos / 1e6)
  return Math.abs(time) <= 864e13 ? new Date(time) : fail(stamp, owner, field, 'a timestamp that a Date can hold')
}

/** `nanos` counts forward, also before 1970. */
export function timestampOf(
  date: Date,
  owner: string,
  field: string,
): { $typeName: 'google.protobuf.Timestamp'; seconds: bigint; nanos: number } {
  const time = timeOf(date, owner, field)
  if (time < -621355968e5 || time >= 2534023008e5) fail(date, owner, field, 'a date in the years 1 to 9999')
  const seconds = Math.floor(time / 1000)
  return { $typeName: 'google.protobuf.Timestamp', seconds: BigInt(seconds), nanos: (time - seconds * 1000) * 1e6 }
}

/** Mongoose cannot see a write inside a `Mixed` value. The function that this gives tells it of those that have changed. */
export function watchMixed(root: any): () => void {
  const watched: [document: any, path: string, before: unknown][] = []
  for (const document of [root, ...root.$getAllSubdocs()])
    for (const [path, type] of Object.entries<any>(document.schema.paths))
      if ((type.embeddedSchemaType ?? type.caster ?? type).instance === 'Mixed' && !path.includes('$*'))
        watched.push([document, path, comparableKey([document.get(path)])])
  return () => {
    for (const [document, path, before] of watched)
      if (comparableKey([document.get(path)]) !== before) document.markModified(path)
  }
}

/** Sequelize cannot see a write inside a JSON or array attribute. The function that this gives tells it of those that have changed. */
export function watchAttributes(instance: any): () => void {
  const names = Object.keys(instance.constructor.getAttributes?.() ?? instance.rawAttributes ?? {})
  const stateOf = (name: string): unknown => comparableKey([instance.getDataValue(name)])
  const before = names.map(stateOf)
  return () => {
    for (const [index, name] of names.entries()) if (stateOf(name) !== before[index]) instance.changed(name, true)
  }
}
