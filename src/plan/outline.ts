import { returns } from '../emit/build.js'
import { capitalize, variableName } from './conventions.js'
import type { Expr, Statement, Variable } from '../emit/code.js'
import type { Draft } from './planner.js'
import { fromRoot, nameOf, type Pair, pairKey, type Site } from './site.js'

export interface Outlined {
  readonly draft: Draft
  /** The anchors that the routine takes after its own parameters. */
  readonly anchorArgs: readonly Expr[]
}

export interface Outline {
  readonly purpose: 'object' | 'patch' | 'value'
  /** Tells apart routines of one pair. */
  readonly variant?: string
  readonly plan: (pair: Pair, parameters: readonly Variable[], id: number) => Promise<Statement[]>
}

/** Registers a routine for a pair before its body is planned, which gives reuse and ends recursion. */
export function draftFor(pair: Pair, { purpose, variant = '', plan }: Outline): Outlined {
  const { source, target, site } = pair
  const { planner } = site
  const anchors = site.objectRules ? site.anchors : []
  const key = [purpose, variant, pairKey(pair), siteKey(site), anchors.map(({ path, shape }) => path + shape.id)].join()
  const draft = planner.draft(key, (id) => {
    const place = site.path.at(-1)
    const value = planner.variable(variableName(nameOf(source) ?? place ?? 'source'))
    const own = purpose === 'patch' ? [planner.variable('target'), value] : [value]
    const passed = anchors.map((anchor) => planner.variable(variableName(nameOf(anchor.shape) ?? 'parent')))
    const inner: Site = {
      ...site,
      anchors: anchors.map((anchor, index) => ({ ...anchor, value: passed[index]! })),
      sourcePath: site.objectRules ? site.sourcePath : '',
      origin: site.objectRules ? site.origin : fromRoot(site, site.sourcePath),
      holder: undefined,
      trail: [],
      findings: site.scope.findings,
      rule: { ...site.rule, default: undefined },
    }
    const to = capitalize(nameOf(target) ?? place ?? 'result')
    const from = nameOf(source)
    return {
      hint: purpose === 'patch' ? `update${to}` : from && from !== to ? `${variableName(from)}To${to}` : `to${to}`,
      parameters: [...own, ...passed],
      blame: site.blame,
      sides: pair,
      subject: purpose === 'value' ? undefined : value,
      plan: () => plan({ ...pair, value, site: inner }, own, id),
    }
  })
  return { draft, anchorArgs: anchors.map((anchor) => anchor.value) }
}

export function callOf({ draft, anchorArgs }: Outlined, ...args: Expr[]): Expr {
  return { kind: 'routine', routine: draft.id, args: [...args, ...anchorArgs] }
}

/** Moves a conversion into a routine of its own. It is one per field, since its errors name the field. */
export function outlineValue(pair: Pair, variant: string, plan: (pair: Pair) => Promise<Expr>): Expr {
  const { planner, blame, rule, level } = pair.site
  const { values, rejects, otherwise, using, keys } = rule
  const options = [values, rejects, otherwise, using, keys].map((option) => planner.numberOf(option))
  const outlined = draftFor(pair, {
    purpose: 'value',
    variant: JSON.stringify([variant, blame, options, pair.declared.id, level === 'whole', pair.isResult]),
    plan: async (inner) => [returns(await plan(inner))],
  })
  // Its body is planned later, so whether it uses an option is not known in time.
  pair.site.consumed.add('*')
  return callOf(outlined, pair.value)
}

function siteKey(site: Site): string {
  const { planner, scope, settings, objectRules } = site
  const settingsKey = settings === scope.settings ? '' : JSON.stringify(settings)
  const flags = [site.canWait, site.mutesUses, site.isCreating, site.isTrusted].map(Boolean)
  return [
    planner.numberOf(scope),
    planner.numberOf(objectRules),
    planner.numberOf(site.uses),
    settingsKey,
    flags,
  ].join()
}
