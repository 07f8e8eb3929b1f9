import type { Literal } from '../analyze/syntax.js'
import { isIdentifier } from './names.js'

const WIDTH = 80

/** Safe inside a script element and a comment too. */
export function stringLiteral(text: string): string {
  const quoted = JSON.stringify(text).replace(
    /[\u2028\u2029]|<(?=[/!])|(?<=\*)\//g,
    (found) => `\\u${found.charCodeAt(0).toString(16).padStart(4, '0')}`,
  )
  if (text.includes("'")) return quoted
  return `'${quoted.slice(1, -1).replace(/\\./g, (escape) => (escape === '\\"' ? '"' : escape))}'`
}

export function literal(value: Literal): string {
  if (typeof value === 'string') return stringLiteral(value)
  if (typeof value === 'bigint') return `${value}n`
  return Object.is(value, -0) ? '-0' : String(value)
}

export function propertyKey(key: string): string {
  // Only a computed `__proto__` is a plain key.
  if (key === '__proto__') return `[${stringLiteral(key)}]`
  return isIdentifier(key) ? key : stringLiteral(key)
}

export function access(key: string | number, isOptional = false): string {
  if (typeof key === 'string' && isIdentifier(key)) return `${isOptional ? '?.' : '.'}${key}`
  return `${isOptional ? '?.' : ''}[${literal(key)}]`
}

export function indent(text: string): string {
  return `  ${text.replaceAll('\n', '\n  ')}`
}

export function block(lines: readonly string[]): string {
  return lines.length === 0 ? '{}' : `{\n${indent(lines.join('\n'))}\n}`
}

/** On one line if it is short, and otherwise an item to a line. */
export function enclosed(open: string, items: readonly string[], close: string, padding = ''): string {
  const line = items.join(', ')
  if (items.length === 0) return open + close
  if (line.length <= WIDTH - 20 && !line.includes('\n')) return open + padding + line + padding + close
  return `${open}\n${indent(items.join(',\n'))},\n${close}`
}

/** A last argument that spans lines, as a callback does, stays on the call's own line. */
export function argumentList(args: readonly string[]): string {
  const head = args.slice(0, -1).join(', ')
  return head.length <= WIDTH && !head.includes('\n') ? `(${args.join(', ')})` : enclosed('(', args, ')')
}
