import { call, construct, global } from '../../emit/build.js'
import type { Expr } from '../../emit/code.js'
import { blamed, classOf, type Job } from './conversion.js'

export function makeDecimal(job: Job, text: Expr): Expr {
  return construct(classOf(job), text)
}

/** Everything goes through text, which loses no digit. */
export function convertDecimal(job: Job): Expr | undefined {
  switch (`${job.from} ${job.to}`) {
    case 'Decimal string':
      return blamed(job, 'decimalDigits')
    case 'Decimal number':
      return blamed(job, 'decimalToNumber')
    case 'Decimal bigint':
      return blamed(job, 'decimalToBigInt')
    case 'Decimal Decimal':
      return makeDecimal(job, blamed(job, 'decimalDigits'))
    case 'string Decimal':
      return makeDecimal(job, blamed(job, 'forDecimal'))
    case 'number Decimal':
      return makeDecimal(job, call(global('String'), blamed(job, 'finite')))
    case 'bigint Decimal':
      return makeDecimal(job, call(global('String'), job.value))
    default:
      return undefined
  }
}
