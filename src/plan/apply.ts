import type { Shape } from '../types/shape.js'
import { awaited } from '../emit/build.js'
import { contextFor, invoke, settle } from './calls.js'
import type { Match } from './converters.js'
import { entryOf } from './entry.js'
import type { Expr } from '../emit/code.js'
import { embeddedScope, rootSite } from './scope.js'
import type { Pair, Site, Typed } from './site.js'

/** Calls a converter, or the copy of it that this plan holds. */
export async function callConverter(
  converter: Match,
  args: readonly Typed[],
  target: Shape,
  site: Site,
): Promise<Typed> {
  site.steps.push(converter.name)
  const scope = await embeddedScope(converter, site)
  if (converter.role === 'updater') {
    // There is nothing to update, so the updater's config says how to make it.
    const own = scope ? rootSite(scope, site.planner) : { ...site, mutesUses: true, mutesVariants: true, rule: {} }
    const request = { value: args[0]!.value, source: converter.takes, target: converter.gives }
    return {
      value: await site.planner.convert({ ...request, site: { ...own, isCreating: true } }),
      shape: converter.gives,
    }
  }
  if (!scope || (scope.definition.kind === 'async' && !site.canWait)) {
    return invoke(
      { callee: converter.callee!, name: converter.name, signature: converter.signature, args, target },
      site,
    )
  }
  await contextFor(scope.definition.context, converter.name, { source: args[0]!.shape, target, site })
  const value: Expr = { kind: 'routine', routine: entryOf(scope, site.planner).id, args: [args[0]!.value] }
  return { value, shape: scope.definition.target }
}

/** Calls a converter on the pair's value, and passes its result through the rules for a value of that type. */
export async function applyConverter(converter: Match, pair: Pair, changes: Partial<Site>): Promise<Expr> {
  const { value, source, target, declared, site } = pair
  const result = await callConverter(converter, [{ value, shape: source }], target, site)
  return adopt(result, declared, { ...site, ...changes })
}

export async function adopt(result: Typed, target: Shape, site: Site): Promise<Expr> {
  // A result that is `any` may be a promise too.
  const settled = result.shape.kind === 'any' && site.canWait ? { ...result, value: awaited(result.value) } : result
  const { value, shape } = target.kind === 'promise' ? settled : await settle(settled, site)
  const rule = { ...site.rule, using: undefined }
  return site.planner.convert({
    value,
    source: shape,
    target,
    isResult: true,
    site: { ...site, rule, isMember: false },
  })
}
