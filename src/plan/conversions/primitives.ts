import { call, construct, global, method, read } from '../../emit/build.js'
import { blamed, checked, type Conversion, guarded, reportFallible } from './conversion.js'

export const convertPrimitive: Conversion = async (pair, from, to) => {
  switch (`${from} ${to}`) {
    case 'number string':
      return call(global('String'), blamed(pair, 'finite'))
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
    case 'string Intl.Locale':
      await reportFallible(pair)
      return guarded(pair, to === 'URL' ? 'an absolute URL' : 'a language tag', (text) =>
        construct(global(...to.split('.')), text),
      )
    default:
      return undefined
  }
}
