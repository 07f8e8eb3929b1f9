import { fail } from './errors.js'

export function parseNumber(text: string, owner: string, field: string): number {
  const number = /^\s*[+-]?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?\s*$/i.test(text) ? Number(text) : NaN
  return Number.isFinite(number) ? number : fail(text, owner, field, 'a decimal number')
}
