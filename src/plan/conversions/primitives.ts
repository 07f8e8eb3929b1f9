import { call, global } from '../build.js'
import { checked, type Conversion } from './conversion.js'

export const convertPrimitive: Conversion = async (pair, from, to) => {
  switch (`${from} ${to}`) {
    case 'number string':
    case 'bigint string':
    case 'boolean string':
      return call(global('String'), pair.value)
    case 'string number':
      return checked(pair, 'parseNumber')
    default:
      return undefined
  }
}
