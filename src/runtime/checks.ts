import { fail, isMappingError } from './errors.js'

export function isObject(value: unknown): value is any {
  return typeof value === 'object' && value !== null && !Array.isArray(value)
}

/** Only a real date has this tag by itself. An object that inherits from `Date.prototype` would throw in `getTime`. */
export function isValidDate(value: any): value is Date {
  const isDate = typeof value === 'object' && Object.prototype.toString.call(value) === '[object Date]'
  return isDate && !(Symbol.toStringTag in value) && !Number.isNaN(Date.prototype.getTime.call(value))
}

export function isRecord(value: unknown): value is any {
  return Object.prototype.toString.call(value) === '[object Object]'
}

/**
 * Matches as TypeScript does, which takes linear time: a hole ends at the first place where the next text stands. A hole
 * with no text after it takes one character.
 */
export function fitsTemplate(value: unknown, texts: readonly string[], holes: readonly string[]): value is any {
  if (typeof value !== 'string' || !value.startsWith(texts[0]!) || !value.endsWith(texts.at(-1)!)) return false
  const end = value.length - texts.at(-1)!.length
  let at = texts[0]!.length
  return holes.every((kind, index) => {
    const next = texts[index + 1]!
    const isLast = index === holes.length - 1
    const stop = isLast ? end : next ? value.indexOf(next, at) : at + 1
    if (stop < at || (!isLast && stop + next.length > end)) return false
    const part = value.slice(at, stop)
    at = stop + next.length
    if (kind === 'number') return part !== '' && Number.isFinite(Number(part))
    return kind !== 'bigint' || /^-?(?:0|[1-9]\d*)$/.test(part)
  })
}

export function firstThatFits(
  value: unknown,
  candidates: readonly ((value: any) => any)[],
  expected: string,
  owner: string,
  field: string,
): any {
  for (const candidate of candidates) {
    try {
      return candidate(value)
    } catch (error) {
      if (!isMappingError(error)) throw error
    }
  }
  return fail(value, owner, field, expected)
}

export function readJson(text: string, owner: string, field: string): any {
  try {
    return JSON.parse(text)
  } catch {
    return fail(text, owner, field, 'JSON text')
  }
}

/** Sets, maps and bigints take the form in which they are read back. `JSON.stringify` would lose them. */
export function writeJson(value: unknown, owner: string, field: string): string {
  const plain = (_: string, part: any): unknown => {
    if (ArrayBuffer.isView(part)) fail(part, owner, field, 'data that JSON can hold, and no bytes')
    const tag = Object.prototype.toString.call(part).slice(8, -1)
    return tag === 'Set' ? [...part] : tag === 'Map' ? Object.fromEntries(part) : tag === 'BigInt' ? `${part}` : part
  }
  try {
    return JSON.stringify(value, plain) ?? 'null'
  } catch (error) {
    if (!(error instanceof TypeError)) throw error
    return fail(value, owner, field, 'data without cycles')
  }
}

export function checked(value: any, verdict: unknown, owner: string, field: string): any {
  if (verdict === true) return value
  const error = new Error(`Cannot map ${owner}.${field}: ${messageOf(verdict)}.`)
  throw Object.assign(error, { name: 'MappingError', field, value })
}

export function messageOf(verdict: unknown): string {
  return typeof verdict === 'string' && verdict ? verdict : 'expected a valid value'
}
