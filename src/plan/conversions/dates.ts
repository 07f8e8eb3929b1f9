import { helper } from '../build.js'
import { blameOf } from '../site.js'
import { checked, type Conversion } from './conversion.js'

export const convertDate: Conversion = async (pair, from, to) => {
  switch (`${from} ${to}`) {
    case 'Date string':
      return helper('writeIso', pair.value, ...blameOf(pair.site))
    case 'Date number':
      return helper('timeOf', pair.value, ...blameOf(pair.site))
    case 'string Date':
      return checked(pair, 'readIso')
    case 'number Date':
      return checked(pair, 'dateAt')
    default:
      return undefined
  }
}
