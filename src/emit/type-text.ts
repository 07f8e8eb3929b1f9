// Typed output names each type by the way to it from the call's own, such as `Order['lines'][number]`, which needs no
// import. Such a type is written only where the checker then accepts it.
import type { Literal } from '../analyze/syntax.js'
import { literal, propertyKey } from './text.js'

/** The call's type arguments, as they are written. */
export interface TypeArguments {
  readonly source: string
  readonly target: string
}

/** A type's text, which is worked out only for typed output. */
export type TypeText = (written: TypeArguments) => string | undefined

type Known = TypeText | undefined

/** A longer type is harder to read than `any`. */
const LONGEST = 120

function derive(type: Known, make: (text: string) => string): Known {
  return (
    type &&
    ((written) => {
      const text = type(written)
      const derived = text && text.length <= 2 * LONGEST ? make(text) : undefined
      return derived && derived.length <= LONGEST && !derived.includes('\n') ? derived : undefined
    })
  )
}

export const SOURCE_TYPE: TypeText = ({ source }) => source
export const TARGET_TYPE: TypeText = ({ target }) => target

export const typeOfField = (type: Known, key: string | number): Known => derive(type, (text) => fieldType(text, key))
export const typeOfElement = (type: Known): Known => derive(type, elementType)
export const typeIfPresent = (type: Known): Known => derive(type, presentType)
export const typeOfCall = (type: Known): Known => derive(type, (text) => `ReturnType<${text}>`)
export const typeIfAwaited = (type: Known): Known => derive(type, (text) => `Awaited<${text}>`)

/** The members of a union whose tag has one of these values. */
export const typeOfMember = (type: Known, tag: string, values: readonly Literal[]): Known =>
  derive(type, (text) => `Extract<${text}, { ${propertyKey(tag)}: ${values.map(literal).join(' | ')} }>`)

/** Whether an index or a parameter list can follow without parentheses. */
function isTight(type: string): boolean {
  let outline = type.replace(/'(?:\\.|[^'\\])*'|"(?:\\.|[^"\\])*"/g, '').replaceAll('=>', '=')
  for (let before = ''; before !== outline;) {
    before = outline
    outline = outline.replace(/<[^<>]*>|\[[^[\]]*\]|\{[^{}]*\}|\([^()]*\)/g, '')
  }
  return /^[\w$.]*$/.test(outline)
}

export function fieldType(type: string, key: string | number): string {
  return `${isTight(type) ? type : `(${type})`}[${literal(key)}]`
}

function elementType(type: string): string {
  if (!isTight(type)) return `(${type})[number]`
  return /^(.+)\[\]$/s.exec(type)?.[1] ?? `${type}[number]`
}

function presentType(type: string): string {
  const written = type.replace(/(?:\s*\|\s*(?:null|undefined))+$/, '')
  if (written !== type && isTight(written)) return written
  return type.startsWith('NonNullable<') && type.endsWith('>') ? type : `NonNullable<${type}>`
}
