export const MAX_ITEMS = 100
const MAX_DEPTH = 20
const IDENTIFIER = /^[A-Za-z_$][\w$]*$/

/** A value as it was at one moment. One with no parts is just its text. */
export type Snapshot = string | Container

export interface Container {
  readonly open: string
  readonly close: '}' | ']'
  readonly parts: readonly Part[]
  /** The object itself, by which an element is found again after a change. */
  readonly identity: object
}

export interface Part {
  /** What stands before the value, as `name: ` does. Empty for an element. */
  readonly label: string
  readonly value: Snapshot
}

const MORE: Part = { label: '', value: '…' }

export function snapshotOf(value: unknown, parents: readonly object[] = []): Snapshot {
  if (typeof value === 'string') return quote(value)
  if (typeof value === 'bigint') return `${value}n`
  if (typeof value === 'function') return `[Function ${value.name || 'anonymous'}]`
  if (typeof value !== 'object' || value === null) return Object.is(value, -0) ? '-0' : String(value as number)
  if (parents.includes(value)) return '[Circular]'
  if (parents.length >= MAX_DEPTH) return '…'
  return snapshotOfObject(value, (inner) => snapshotOf(inner, [...parents, value]))
}

export function onOneLine(snapshot: Snapshot): string {
  if (typeof snapshot === 'string') return snapshot
  const { open, close, parts } = snapshot
  const margin = close === '}' && parts.length > 0 ? ' ' : ''
  return open + margin + parts.map(({ label, value }) => label + onOneLine(value)).join(', ') + margin + close
}

function snapshotOfObject(value: object, take: (inner: unknown) => Snapshot): Snapshot {
  const name = (Object.getPrototypeOf(value) as object | null)?.constructor?.name ?? 'Object'
  const prefix = name === 'Object' || name === '' ? '' : `${name} `
  const braces = (parts: Part[]): Container => ({ open: `${prefix}{`, close: '}', parts, identity: value })
  if (value instanceof Date) return Number.isNaN(value.getTime()) ? 'Invalid Date' : `Date(${quote(value.toJSON())})`
  if (value instanceof Map)
    return braces(firstOf(value, ([key, item]) => ({ label: `${onOneLine(take(key))} => `, value: take(item) })))
  if (Symbol.iterator in value) {
    const parts = firstOf(value as Iterable<unknown>, (item) => ({ label: '', value: take(item) }))
    return { open: Array.isArray(value) ? '[' : `${prefix}[`, close: ']', parts, identity: value }
  }

  const ownKeys = Object.keys(value)
  const text = ownKeys.length === 0 ? ownTextOf(value) : undefined
  const isNative = /\{\s*\[native code]\s*}$/.test(String(value.constructor))
  const keys = [...new Set([...ownKeys, ...(isNative && text !== undefined ? [] : gettersOf(value))])]
  if (keys.length === 0 && text !== undefined) return `${name}(${quote(text)})`
  if (keys.length === 0 && /\bthis\.#/.test(String(value.constructor))) return `${prefix}{ #private }`
  const read = (key: string): Snapshot => {
    try {
      return take(Reflect.get(value, key))
    } catch (error) {
      return `[Throws ${error instanceof Error ? error.name : typeof error}]`
    }
  }
  return braces(firstOf(keys, (key) => ({ label: `${IDENTIFIER.test(key) ? key : quote(key)}: `, value: read(key) })))
}

/** They are all that can be seen of an instance's `#private` fields. */
function gettersOf(value: object): string[] {
  const prototype = Object.getPrototypeOf(value) as object | null
  if (prototype === null || prototype === Object.prototype) return []
  const members = Object.entries(Object.getOwnPropertyDescriptors(prototype))
  return [...gettersOf(prototype), ...members.flatMap(([key, member]) => (member.get === undefined ? [] : [key]))]
}

/** A URL, an error or a Temporal value has no fields to list, but prints itself. */
function ownTextOf(value: object): string | undefined {
  const { toString } = value as { toString?: (this: object) => string }
  return typeof toString === 'function' && toString !== Object.prototype.toString ? toString.call(value) : undefined
}

/** A lazy result may be endless. */
function firstOf<Item>(items: Iterable<Item>, partOf: (item: Item) => Part): Part[] {
  const parts: Part[] = []
  for (const item of items) {
    if (parts.length === MAX_ITEMS) return [...parts, MORE]
    parts.push(partOf(item))
  }
  return parts
}

function quote(text: string): string {
  return text.includes("'") || text.includes('"') ? JSON.stringify(text) : `'${JSON.stringify(text).slice(1, -1)}'`
}
