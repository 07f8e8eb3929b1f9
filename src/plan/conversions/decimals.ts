import { lossyConversion } from '../../diagnostics/value-problems.js'
import { call, construct, global } from '../../emit/build.js'
import { classOf } from '../calls.js'
import type { Expr } from '../../emit/code.js'
import { type Pair, report } from '../site.js'
import { blamed, checked, type Conversion } from './conversion.js'

export async function makeDecimal({ target, site }: Pair, text: Expr): Promise<Expr> {
  return construct(await classOf(target, site), text)
}

/** Everything goes through text, which loses no digit. */
export const convertDecimal: Conversion = async (pair, from, to) => {
  switch (`${from} ${to}`) {
    case 'Decimal string':
      return blamed(pair, 'decimalDigits')
    case 'Decimal number':
      await report(pair, lossyConversion)
      return blamed(pair, 'decimalToNumber')
    case 'Decimal bigint':
      return checked(pair, 'decimalToBigInt')
    case 'Decimal Decimal':
      return pair.source.id === pair.target.id ? undefined : makeDecimal(pair, blamed(pair, 'decimalDigits'))
    case 'string Decimal':
      return makeDecimal(pair, await checked(pair, 'forDecimal'))
    case 'number Decimal':
      return makeDecimal(pair, call(global('String'), blamed(pair, 'finite')))
    case 'bigint Decimal':
      return makeDecimal(pair, call(global('String'), pair.value))
    default:
      return undefined
  }
}
