import { present } from '../../types/shapes.js'
import { declare, returns, set } from '../../emit/build.js'
import { decapitalize } from '../conventions.js'
import { reportIdleOptions } from '../entry.js'
import { filtered, replaceWith, runHooks } from '../hooks.js'
import type { Statement, Variable } from '../../emit/code.js'
import type { Draft, Planner } from '../planner.js'
import { rootSite } from '../scope.js'
import { nameOf, type Scope, type Site } from '../site.js'
import { committing, deferred, inSequence, preparing, type Spot, type Staged } from './staged.js'
import { updateValue } from './update-value.js'

type Plan = (target: Variable, patch: Variable, site: Site) => Promise<Statement[]>

function draftOf(scope: Scope, planner: Planner, key: string, plan: Plan): Draft {
  const { source, target, name } = scope.definition
  return planner.draft(`${key} ${planner.numberOf(scope)}`, () => {
    const site = rootSite(scope, planner)
    const isSame = nameOf(present(source)) === nameOf(present(target))
    const current = planner.variable(decapitalize(nameOf(present(target)) ?? 'target'))
    const value = planner.variable(decapitalize((isSame ? undefined : nameOf(present(source))) ?? 'patch'))
    return {
      hint: name ?? 'update',
      parameters: [current, value],
      blame: site.blame,
      sides: { source, target, site },
      subject: value,
      plan: () => plan(current, value, site),
    }
  })
}

/** The updater itself: it prepares, commits and returns its target. */
export function updaterEntry(scope: Scope, planner: Planner): Draft {
  return draftOf(scope, planner, 'updater', async (target, patch, site) => {
    const { prepare, commit } = await stageUpdater(target, patch, site)
    return [...prepare, ...commit, returns(target)]
  })
}

/** An updater inside another: it prepares, and gives the function that commits. If it may swap, that gives the target. */
export function updaterRoutine(scope: Scope, planner: Planner, maySwap: boolean): Draft {
  return draftOf(scope, planner, `held updater ${maySwap}`, async (target, patch, site) =>
    maySwap
      ? deferred(await stageUpdater(target, patch, site, (other) => [set(target, other)]), target)
      : deferred(await stageUpdater(target, patch, site)),
  )
}

async function stageUpdater(current: Variable, value: Variable, root: Site, swap?: Spot['swap']): Promise<Staged> {
  const { source, target, config } = root.scope.definition
  const holder = { value, shape: source }
  const site = { ...root, holder }
  const prepare = await runHooks(config.before, [holder], target, site)
  let input: { value: Variable; shape: typeof source } = holder
  if (config.when) {
    const kept = await filtered(holder, config.when, [], target, site)
    input = { value: site.planner.variable('accepted'), shape: kept.shape }
    prepare.push(declare(input.value, kept.value))
  }
  const request = { value: input.value, source: input.shape, target, site }
  const updated = await updateValue(request, { current, shape: present(target), write: undefined, swap })
  await reportIdleOptions(config.own, request)
  const after = await runHooks(
    config.after,
    [{ value: current, shape: present(target) }, holder],
    target,
    site,
    replaceWith(current),
  )
  return inSequence([preparing(prepare), updated, committing(after)])
}
