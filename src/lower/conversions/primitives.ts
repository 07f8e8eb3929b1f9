import { array, call, constant, construct, global, helper, method, read } from '../../emit/build.js'
import type { Expr } from '../../emit/code.js'
import { blamed, guarded, type Job } from './conversion.js'

export function convertPrimitive(job: Job): Expr | undefined {
  const { from, to, value } = job
  switch (`${from} ${to}`) {
    case 'number string':
      return call(global('String'), blamed(job, 'finite'))
    case 'bigint string':
    case 'boolean string':
      return call(global('String'), value)
    case 'string number':
      return blamed(job, 'parseNumber')
    case 'string bigint':
      return blamed(job, 'parseBigInt')
    case 'string boolean':
      return blamed(job, 'parseBoolean')
    case 'number bigint':
      return blamed(job, 'numberToBigInt')
    case 'bigint number':
      return blamed(job, 'bigIntToNumber')
    case 'string JSON':
      return blamed(job, 'readJson')
    case 'JSON string':
      return blamed(job, 'writeJson')
    case 'flags flags':
      return blamed(job, 'combineFlags', array(job.flags!.map((bits) => array(bits.map(constant)))))
    case 'fields URLSearchParams':
    case 'fields FormData':
    case 'fields Headers':
      return helper('writeForm', construct(global(to)), value, constant(to === 'Headers'), ...job.blame)
    case 'URL string':
      return read(value, 'href')
    case 'Intl.Locale string':
      return method(value, 'toString')
    case 'string URL':
    case 'string Intl.Locale':
      return guarded(job, to === 'URL' ? 'an absolute URL' : 'a language tag', (text) =>
        construct(global(...to.split('.')), text),
      )
    default:
      return undefined
  }
}
