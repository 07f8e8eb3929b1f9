import { call, constant, construct, global, helper, lambda, method, read } from '../build.js'
import { blameOf } from '../site.js'
import { checked, type Conversion } from './conversion.js'

export const convertPrimitive: Conversion = async (pair, from, to) => {
  switch (`${from} ${to}`) {
    case 'number string':
      return call(global('String'), helper('finite', pair.value, ...blameOf(pair.site)))
    case 'bigint string':
    case 'boolean string':
      return call(global('String'), pair.value)
    case 'string number':
      return checked(pair, 'parseNumber')
    case 'string bigint':
      return checked(pair, 'parseBigInt')
    case 'string boolean':
      return checked(pair, 'parseBoolean')
    case 'number bigint':
      return checked(pair, 'numberToBigInt')
    case 'bigint number':
      return checked(pair, 'bigIntToNumber')
    case 'URL string':
      return read(pair.value, 'href')
    case 'Intl.Locale string':
      return method(pair.value, 'toString')
    case 'string URL':
    case 'string Intl.Locale': {
      const text = pair.site.planner.variable('text')
      const make = lambda([text], construct(global(...to.split('.')), text))
      return checked(pair, 'attempted', make, constant(to === 'URL' ? 'an absolute URL' : 'a language tag'))
    }
    default:
      return undefined
  }
}
