import { type Symbol as Declared, SymbolFlags, type Type } from 'typescript/async'
import type { NamedType } from '../api/plugin-options.js'
import { isInPackage } from '../support/files.js'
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

/** Packages that only declare what a run time has. The last kind replaces one of TypeScript's own libraries. */
const PLATFORM_PACKAGES = [
  '@types/(?:node|deno|web|webworker|serviceworker|sharedworker|audioworklet)',
  'undici-types',
  'bun-types',
  '@cloudflare/workers-types',
  '@typescript/lib-[^/]+',
]
const PLATFORM_FILE = new RegExp(String.raw`/lib\.[\w.]+\.d\.ts$|/node_modules/(?:${PLATFORM_PACKAGES.join('|')})/`)

export function isPlatformFile(file: string): boolean {
  return PLATFORM_FILE.test(file)
}

/**
 * Packages declare these too: undici, polyfills, the file that `wrangler types` writes. The member tells the platform's class from a
 * namesake, such as the `Request` of Express or the `File` of an upload library.
 */
const WEB_CLASSES: ReadonlyMap<string, string> = new Map([
  ['URL', 'searchParams'],
  ['URLSearchParams', 'getAll'],
  ['FormData', 'getAll'],
  ['Headers', 'forEach'],
  ['Blob', 'arrayBuffer'],
  ['File', 'arrayBuffer'],
  ['Request', 'bodyUsed'],
  ['Response', 'bodyUsed'],
  ['AbortSignal', 'throwIfAborted'],
  ['AbortController', 'signal'],
  ['CryptoKey', 'extractable'],
  ['WebSocket', 'dispatchEvent'],
  ['EventSource', 'dispatchEvent'],
  ['TransformStream', 'writable'],
  ['ReadableStream', 'getReader'],
  ['WritableStream', 'getWriter'],
])

/** A platform interface that is also a value is a class. Temporal counts wherever it is declared. */
export async function platformNameOf(symbol: Declared, type: Type): Promise<string | undefined> {
  const { name, flags, declarations } = symbol
  const isBuiltIn = declarations.some(({ path }) => isPlatformFile(path))
  const mark = WEB_CLASSES.get(name)
  const isDeclaredOnly = declarations.every(({ path }) => isInPackage(path) || /\.d\.[cm]?ts$/.test(path))
  if (!isBuiltIn && mark) return isDeclaredOnly && (await type.getProperty(mark)) ? name : undefined
  if (!isBuiltIn && !TEMPORAL.test(name)) return undefined
  const namespace = (await symbol.getParent())?.name
  if (namespace === 'Temporal' && TEMPORAL.test(name)) return `Temporal.${name}`
  if (!isBuiltIn || !(flags & (SymbolFlags.Variable | SymbolFlags.Class))) return undefined
  return namespace === 'Intl' ? `Intl.${name}` : name
}

const FRAMEWORK_FILE =
  /\/node_modules\/(?:@types\/react|preact|@preact\/signals(?:-core)?|vue|@vue\/[\w-]+|solid-js|svelte)\//
const FRAMEWORK_NAME =
  /Element$|Component|Ref(?:Object|Impl)?$|^(?:VNode|ReactPortal|Context|Provider|Consumer|Snippet|Signal|ReadonlySignal|Readable|Writable)$/

/** These hold hidden marks, such as React's `$$typeof`, or mean something only by their identity. */
export function isFrameworkType(named: NamedType | undefined): boolean {
  return named !== undefined && FRAMEWORK_NAME.test(named.name) && FRAMEWORK_FILE.test(named.file)
}
