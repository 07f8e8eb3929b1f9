const MAX_ITEMS = 100
const MAX_DEPTH = 20
const LINE_WIDTH = 56
const IDENTIFIER = /^[A-Za-z_$][\w$]*$/

/** Prints a value much as it would be written in code, so that a Date, a Set or an instance shows as one. */
export function formatValue(value: unknown, parents: readonly object[] = []): string {
  if (typeof value === 'string') return quote(value)
  if (typeof value === 'bigint') return `${value}n`
  if (typeof value === 'function') return `[Function ${value.name || 'anonymous'}]`
  if (typeof value !== 'object' || value === null) return Object.is(value, -0) ? '-0' : String(value as number)
  if (parents.includes(value)) return '[Circular]'
  if (parents.length >= MAX_DEPTH) return '…'
  return formatObject(value, (inner) => formatValue(inner, [...parents, value]))
}

/** As `formatValue`, but a stream is read first, as far as it would be shown. */
export async function formatResult(value: unknown): Promise<string> {
  if (typeof value !== 'object' || value === null || !(Symbol.asyncIterator in value)) return formatValue(value)
  const items: unknown[] = []
  for await (const item of value as AsyncIterable<unknown>) if (items.push(item) > MAX_ITEMS) break
  return `${value instanceof ReadableStream ? 'ReadableStream' : 'AsyncIterable'} ${formatValue(items)}`
}

function formatObject(value: object, format: (inner: unknown) => string): string {
  const name = (Object.getPrototypeOf(value) as object | null)?.constructor?.name ?? 'Object'
  if (value instanceof Date) return Number.isNaN(value.getTime()) ? 'Invalid Date' : `Date(${format(value.toJSON())})`
  if (Array.isArray(value)) return enclose('[', firstOf(value, format), ']')
  if (value instanceof Map) {
    const entries = firstOf(value, ([key, item]) => `${format(key)} => ${format(item)}`)
    return enclose(`${name} {`, entries, '}')
  }
  if (Symbol.iterator in value) return enclose(`${labelOf(name)}[`, firstOf(value as Iterable<unknown>, format), ']')

  const entries = Object.entries(value)
  const text = entries.length === 0 ? ownTextOf(value) : undefined
  if (text !== undefined) return `${name}(${quote(text)})`
  const fields = firstOf(entries, ([key, item]) => `${IDENTIFIER.test(key) ? key : quote(key)}: ${format(item)}`)
  return enclose(`${labelOf(name)}{`, fields, '}')
}

function labelOf(name: string): string {
  return name === 'Object' || name === '' ? '' : `${name} `
}

/** A URL, an error or a Temporal value has no fields to list, but prints itself. */
function ownTextOf(value: object): string | undefined {
  const { toString } = value as { toString?: (this: object) => string }
  return typeof toString === 'function' && toString !== Object.prototype.toString ? toString.call(value) : undefined
}

/** A lazy result may be endless. */
function firstOf<Item>(items: Iterable<Item>, format: (item: Item) => string): string[] {
  const texts: string[] = []
  for (const item of items) {
    if (texts.length === MAX_ITEMS) return [...texts, '…']
    texts.push(format(item))
  }
  return texts
}

function enclose(open: string, parts: readonly string[], close: string): string {
  const inline = parts.join(', ')
  const margin = close === '}' && parts.length > 0 ? ' ' : ''
  if (open.length + inline.length < LINE_WIDTH && !inline.includes('\n')) return open + margin + inline + margin + close
  return [open, ...parts.map((part) => `${part},`.replace(/^/gm, '  ')), close].join('\n')
}

function quote(text: string): string {
  return text.includes("'") || text.includes('"') ? JSON.stringify(text) : `'${JSON.stringify(text).slice(1, -1)}'`
}
