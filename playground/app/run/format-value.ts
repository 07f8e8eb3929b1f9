import { MAX_ITEMS, onOneLine, type Snapshot, snapshotOf } from './snapshot.ts'

const LINE_WIDTH = 58

/** Prints a value much as it would be written in code, so that a Date, a Set or an instance shows as one. */
export function formatValue(value: unknown): string {
  return linesOf(snapshotOf(value)).join('\n')
}

/** As `formatValue`, but a stream is read first, as far as it would be shown. */
export async function formatResult(value: unknown): Promise<string> {
  if (typeof value !== 'object' || value === null || !(Symbol.asyncIterator in value)) return formatValue(value)
  const items: unknown[] = []
  for await (const item of value as AsyncIterable<unknown>) if (items.push(item) > MAX_ITEMS) break
  return `${value instanceof ReadableStream ? 'ReadableStream' : 'AsyncIterable'} ${formatValue(items)}`
}

/** `label` goes before the first line, and `end` after the last. */
export function linesOf(snapshot: Snapshot, label = '', end = ''): string[] {
  const inline = onOneLine(snapshot)
  if (typeof snapshot === 'string' || inline.length <= LINE_WIDTH) return [label + inline + end]
  const inner = snapshot.parts.flatMap((part) => linesOf(part.value, part.label, ','))
  return [label + snapshot.open, ...inner.map((line) => `  ${line}`), snapshot.close + end]
}
