import { idleOption } from '../diagnostics/field-problems.js'
import type { ValueRule } from '../config/model.js'
import { present } from '../types/shapes.js'
import { returns, set } from '../emit/build.js'
import { variableName } from './conventions.js'
import { filtered, replaceWith, runHooks } from './hooks.js'
import { identityOf } from './objects/identity.js'
import { reportPathsIntoValue } from './objects/placing.js'
import type { Statement, Variable } from '../emit/code.js'
import type { Draft, Planner } from './planner.js'
import { rootSite } from './scope.js'
import { nameOf, report, type Request, type Scope, type Site } from './site.js'

/** The routine that is a whole mapper: its hooks, its `when`, and the conversion between them. */
export function entryOf(scope: Scope, planner: Planner): Draft {
  const { source, target, name } = scope.definition
  return planner.draft(`entry ${planner.numberOf(scope)}`, () => {
    const site = rootSite(scope, planner)
    const parameter = planner.variable(variableName(nameOf(present(source)) ?? 'source'))
    return {
      hint: name === undefined || name === 'default' ? `to${nameOf(present(target)) ?? 'Result'}` : name,
      parameters: [parameter],
      blame: site.blame,
      sides: { source, target, site },
      plan: () => planEntry(parameter, site),
    }
  })
}

async function planEntry(parameter: Variable, root: Site): Promise<Statement[]> {
  const { source, target, config } = root.scope.definition
  const holder = { value: parameter, shape: source }
  const site = { ...root, holder }
  await reportPathsIntoValue(site.objectRules?.placed ?? [], target, site)
  const before = await runHooks(config.before, [holder], target, site, (result) => [returns(result)])
  const input = config.when ? await filtered(holder, config.when, [], target, site) : holder
  const request = { value: input.value, source: input.shape, target, site }
  const converted = await site.planner.convert(request)
  await reportIdleOptions(config.own, request)
  if (config.before.length + config.after.length === 0) return [returns(converted)]
  // An object that is met again has had its hooks.
  const identity = await identityOf({ value: parameter, source, target: present(target), site })
  const result = site.planner.variable('result')
  const after = await runHooks(
    config.after,
    [{ value: result, shape: target }, holder],
    target,
    site,
    replaceWith(result),
  )
  const mapped = [...before, set(result, converted), ...after]
  return [...(identity?.recall() ?? []), ...mapped, ...(identity?.register(result) ?? []), returns(result)]
}

/** An option that nothing drew on is a mistake, and would otherwise be passed over in silence. */
export async function reportIdleOptions(rule: ValueRule, sides: Omit<Request, 'value'>): Promise<void> {
  const { consumed, findings } = sides.site
  if (
    rule.isInherited ||
    consumed.has('*') ||
    findings.some(({ at, severity }) => at === sides.site.at && severity === 'error')
  )
    return
  const { values, rejects, otherwise, keys, mergeBy, settings } = rule
  const given = {
    values,
    rejects,
    otherwise,
    keys,
    mergeBy,
    dateFormat: settings?.dateFormat,
    numberFormat: settings?.numberFormat,
  }
  for (const [name, option] of Object.entries(given)) {
    if (option !== undefined && !consumed.has(name)) await report(sides, (subject) => idleOption(subject, name))
  }
}
