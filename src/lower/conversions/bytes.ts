import { call, constant, global, helper, read } from '../../emit/build.js'
import type { Expr } from '../../emit/code.js'
import { blamed, type Job } from './conversion.js'

const LETTERS_AND_DIGITS = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789'
const DIGITS: Readonly<Record<string, string>> = {
  base64: `${LETTERS_AND_DIGITS}+/`,
  base64url: `${LETTERS_AND_DIGITS}-_`,
  hex: '0123456789abcdef',
}

/** One side is named by its encoding, and the other by its class. */
export function convertBytes(job: Job): Expr | undefined {
  const { from, to, value } = job
  if (DIGITS[to]) return helper('writeBytes', value, constant(DIGITS[to]), constant(to === 'base64'))
  if (!DIGITS[from]) return undefined
  const bytes = blamed(job, 'readBytes', constant(DIGITS[from]), constant(`${from} text`))
  return to === 'Buffer' ? call(global('Buffer', 'from'), bytes) : to === 'ArrayBuffer' ? read(bytes, 'buffer') : bytes
}
