import { promiseInSyncMapper } from '../../diagnostics/value-problems.js'
import { call, global, lambda, method } from '../../emit/build.js'
import { elementSite, report, type Rule } from '../site.js'

/** A promise for a promise is mapped when it settles. A plain value can be promised. */
export const mapPromise: Rule = async (pair) => {
  const { value, source, target, site } = pair
  if (target.kind !== 'promise') return source.kind === 'promise' ? report(pair, promiseInSyncMapper) : undefined
  const inner = { target: await target.value(), site: elementSite(pair) }
  if (source.kind !== 'promise')
    return call(global('Promise', 'resolve'), await site.planner.convert({ ...inner, value, source }))
  const settled = site.planner.variable('value')
  const body = await site.planner.convert({ ...inner, value: settled, source: await source.value() })
  return body.kind === 'variable' ? value : method(value, 'then', lambda([settled], body))
}
