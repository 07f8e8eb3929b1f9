import { fail } from './errors.js'

export function finite(number: number, owner: string, field: string): number {
  return Number.isFinite(number) ? number : fail(number, owner, field, 'a finite number')
}

export function decimalText(text: string, owner: string, field: string): string {
  const shape = /^\s*[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?\s*$/i
  if (shape.test(text)) return text
  const plain = String(text).replace(/\u2212/g, '-')
  return shape.test(plain) ? plain : fail(text, owner, field, 'a decimal number')
}

/** Gives NaN where a number would change the digits of a whole one, as it does for a long id. */
export function exactNumber(text: string): number {
  const number = Number(text)
  if (Math.abs(number) <= Number.MAX_SAFE_INTEGER) return number
  if (!Number.isFinite(number)) return NaN
  const digits = /^[+-]?0*([1-9]\d*)(?:\.0*)?$/.exec(text.trim())?.[1]
  if (!digits) return number
  return number.toPrecision(Math.min(digits.length, 100)).replace(/[-.]|e.*/g, '') === digits ? number : NaN
}

export function parseNumber(text: string, owner: string, field: string): number {
  const number = exactNumber(decimalText(text, owner, field))
  return Number.isNaN(number) ? fail(text, owner, field, 'a value that a number holds exactly') : number
}

export function parseBigInt(text: string, owner: string, field: string): bigint {
  const whole = /^\s*([+\u2212-]?\d+)(?:\.0*)?\s*$/.exec(text)
  return whole ? BigInt(whole[1]!.replace('\u2212', '-')) : fail(text, owner, field, 'a whole number')
}

export function numberToBigInt(number: number, owner: string, field: string): bigint {
  return Number.isSafeInteger(number) ? BigInt(number) : fail(number, owner, field, 'a whole number in the safe range')
}

export function bigIntToNumber(whole: bigint, owner: string, field: string): number {
  const number = Number(whole)
  return Number.isSafeInteger(number) ? number : fail(whole, owner, field, 'a whole number in the safe range')
}

/** Text that every Decimal class takes. The exponent is bounded, since writing the value spells out all its digits. */
export function forDecimal(text: string, owner: string, field: string): string {
  const plain = decimalText(text, owner, field).trim().replace(/^\+/, '')
  return /e[+-]?0*[1-9]\d{4}/i.test(plain) ? fail(text, owner, field, 'an exponent below 10000') : plain
}

/** All the digits of a Decimal, with no exponent. */
export function decimalDigits(decimal: { toFixed(): string }, owner: string, field: string): string {
  const text = decimal.toFixed()
  return /\d$/.test(text) ? text : fail(decimal, owner, field, 'a finite number')
}

export function decimalToNumber(decimal: { toString(): string }, owner: string, field: string): number {
  const number = Number(decimal.toString())
  return Number.isFinite(number) ? number : fail(decimal, owner, field, 'a value in the range of a number')
}

export function decimalToBigInt(decimal: { toFixed(): string }, owner: string, field: string): bigint {
  const text = decimal.toFixed()
  return /^-?\d+$/.test(text) ? BigInt(text) : fail(decimal, owner, field, 'a whole number')
}

/** Gives the bits that each member among `value`'s becomes. A bit that belongs to no member throws. */
export function combineFlags(value: number, members: readonly number[][], owner: string, field: string): number {
  let [known, result] = [0, 0]
  for (const [from, to] of members as [number, number][])
    if ((value & from) === from) [known, result] = [known | from, result | to]
  return known === value ? result : fail(value, owner, field, 'a combination of known flags')
}
