import { construct, method } from '../../emit/build.js'
import type { Expr } from '../../emit/code.js'
import { blamed, classOf, type Job } from './conversion.js'

/** The `ObjectId` of bson and the `Timestamp` of protobuf-es. */
export function convertLibraryValue(job: Job): Expr | undefined {
  switch (`${job.from} ${job.to}`) {
    case 'ObjectId string':
      return method(job.value, 'toHexString')
    case 'string ObjectId':
      return construct(classOf(job), blamed(job, 'forObjectId'))
    case 'ObjectId ObjectId':
      return construct(classOf(job), method(job.value, 'toHexString'))
    case 'Timestamp Date':
      return blamed(job, 'dateOfTimestamp')
    case 'Date Timestamp':
      return blamed(job, 'timestampOf')
    default:
      return undefined
  }
}
