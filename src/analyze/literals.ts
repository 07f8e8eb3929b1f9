// SWC's values pass through JSON, which changes some: `'\\u'` gains a backslash, a lone surrogate arrives as its
// escape, `1e999` as null and a bigint as a list. So literals are read from their source text.
import type { BigIntLiteral, NumericLiteral, StringLiteral, TemplateElement } from '@swc/core'

const ESCAPE = /\\(?:u\{([\da-fA-F]+)\}|u([\da-fA-F]{4})|x([\da-fA-F]{2})|([0-3][0-7]{0,2}|[4-7][0-7]?)|([^]))/g
const LINE_BREAK = /[\n\u2028\u2029]/
const CONTROLS: Readonly<Record<string, string>> = { b: '\b', f: '\f', n: '\n', r: '\r', t: '\t', v: '\v' }

export function valueOfLiteral({
  type,
  raw,
}: StringLiteral | NumericLiteral | BigIntLiteral): string | number | bigint {
  if (type === 'StringLiteral') return unescaped(raw!.slice(1, -1))
  const digits = raw!.replaceAll('_', '')
  if (type === 'BigIntLiteral') return BigInt(digits.slice(0, -1))
  // Outside strict mode, `010` is 8.
  return Number(digits.replace(/^0(?=[0-7]+$)/, '0o'))
}

export function textOfTemplate({ raw }: TemplateElement): string {
  return unescaped(raw)
}

function unescaped(raw: string): string {
  const decode = (_: string, point?: string, unit?: string, byte?: string, octal?: string, other = ''): string => {
    const hex = point ?? unit ?? byte
    if (hex) return String.fromCodePoint(parseInt(hex, 16))
    if (octal) return String.fromCharCode(parseInt(octal, 8))
    return LINE_BREAK.test(other) ? '' : (CONTROLS[other] ?? other)
  }
  return raw.replace(/\r\n?/g, '\n').replace(ESCAPE, decode)
}
