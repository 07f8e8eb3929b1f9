// The sample input is checked by parsers for the mappers' own types, which are added to the user's module.
import type { CallOutcome } from '../../dist/compiler/compile-calls.js'
import type { Compiled } from '../../dist/compiler/compiled.js'
import { checkNameOf } from '../protocol.ts'

interface Check {
  readonly name: string
  readonly type: string
  readonly config: string
  /** No parser can be made for the type itself, so only its data is checked. */
  readonly isLoose?: boolean
}

/** `$Data` is a type without its brands and methods, and with `unknown` for what only running it would show. */
const PRELUDE = `
;import { defineParser as $defineParser } from 'mapwright'
type $Data<T> =
  T extends string ? (T extends object ? string : T)
  : T extends number ? (T extends object ? number : T)
  : T extends Date ? Date
  : T extends URL ? URL
  : T extends readonly unknown[] ? { [K in keyof T]: $Data<T[K]> }
  : T extends ReadonlyMap<infer K, infer V> ? Map<$Data<K>, $Data<V>>
  : T extends ReadonlySet<infer V> ? Set<$Data<V>>
  : T extends Function | PromiseLike<unknown> | Iterable<unknown> | AsyncIterable<unknown> ? unknown
  : T extends object ? { [K in keyof T as T[K] extends Function ? never : K]: $Data<T[K]> }
  : T
`

/** Compiles the module with a parser for each argument that can have one. Gives nothing if none can. */
export async function withInputChecks(
  text: string,
  mappers: readonly CallOutcome[],
  compile: (text: string) => Promise<Compiled | undefined>,
): Promise<string | undefined> {
  let checks = mappers.flatMap((mapper) => checksOf(mapper, text))
  while (checks.length > 0) {
    const compiled = await compile(text + PRELUDE + checks.map(declarationOf).join('\n'))
    if (compiled?.output) return compiled.output.code
    const failed = new Set(compiled?.mappers.flatMap(({ call, plan }) => (plan ? [] : [call.name])))
    if (!checks.some(({ name }) => failed.has(name))) return undefined
    checks = checks.flatMap((check) => {
      if (!failed.has(check.name)) return [check]
      return check.isLoose ? [] : [{ ...check, isLoose: true }]
    })
  }
  return undefined
}

function checksOf({ call, kind }: CallOutcome, text: string): Check[] {
  const { name, topLevel, typeArguments } = call
  if (kind === 'parser' || !topLevel || name === undefined || !/^[\p{ID_Continue}$]+$/u.test(name)) return []
  const [source, target] = typeArguments.map(({ start, end }) => text.slice(start, end))
  // Such a mapper is meant to get a `null` that the type does not declare.
  const config = /\bnullChecks\b/.test(text.slice(call.start, call.end)) ? "{ nullChecks: 'optional' }" : ''
  const types = kind === 'updater' ? [target!, source!] : [source!]
  return types.map((type, index) => ({ name: checkNameOf(name, index), type, config }))
}

function declarationOf({ name, type, config, isLoose }: Check): string {
  // Unlike `const`, this allows for two mappers of one name, as in two object literals.
  return `export var ${name} = $defineParser<${isLoose ? `$Data<${type}>` : type}>(${config});`
}
