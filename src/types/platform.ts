import { type Symbol as Declared, SymbolFlags } from 'typescript/async'
import type { Container } from './shape.js'

export const CONTAINERS: ReadonlyMap<string, Container> = new Map([
  ['Array', 'array'],
  ['ReadonlyArray', 'array'],
  ['Set', 'set'],
  ['ReadonlySet', 'set'],
  ['Iterable', 'iterable'],
  ...['IterableIterator', 'IteratorObject', 'Generator', 'ArrayIterator', 'MapIterator', 'SetIterator'].map(
    (name) => [name, 'iterator'] as const,
  ),
  ['AsyncIterable', 'asyncIterable'],
  ['AsyncIterableIterator', 'asyncIterator'],
  ['AsyncGenerator', 'asyncIterator'],
  ['ReadableStream', 'stream'],
])

export const TYPED_ARRAY = /^(?:Buffer|(?:Big)?(?:Int|Uint|Float)\d+(?:Clamped)?Array)$/

const TEMPORAL = /^(?:Instant|ZonedDateTime|Plain(?:Date|Time|DateTime|YearMonth|MonthDay)|Duration)$/

export function isPlatformFile(file: string): boolean {
  return /\/lib\.[\w.]+\.d\.ts$|\/node_modules\/(?:@types\/node|undici-types|bun-types)\//.test(file)
}

/** A platform interface that is also a value is a class. Temporal counts wherever it is declared. */
export async function platformNameOf(symbol: Declared): Promise<string | undefined> {
  const isBuiltIn = symbol.declarations.some(({ path }) => isPlatformFile(path))
  if (!isBuiltIn && !TEMPORAL.test(symbol.name)) return undefined
  const namespace = (await symbol.getParent())?.name
  if (namespace === 'Temporal' && TEMPORAL.test(symbol.name)) return `Temporal.${symbol.name}`
  if (!isBuiltIn || !(symbol.flags & (SymbolFlags.Variable | SymbolFlags.Class))) return undefined
  return namespace === 'Intl' ? `Intl.${symbol.name}` : symbol.name
}
