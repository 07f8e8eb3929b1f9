import { ambiguousConverter } from '../../diagnostics/value-problems.js'
import type { Shape } from '../../types/shape.js'
import { isTop } from '../../types/shapes.js'
import { adopt, callConverter } from '../apply.js'
import { bestUses, convertersOf, delivers, match, sidesOf } from '../converters.js'
import type { Expr } from '../../emit/code.js'
import { attempt, type Pair, report, type Rule, type Site } from '../site.js'
import { isRecordLike } from '../unions/partner.js'

/** Two steps, one of them from `uses`: a converter and then anything, or a built-in conversion and then a converter. */
export const byChain: Rule = async (pair) => {
  const { source, target, site } = pair
  if (site.uses.length === 0 || site.mutesUses || site.settings.control?.chains === false) return undefined
  const once = {
    ...site,
    settings: { ...site.settings, control: { ...site.settings.control, chains: false } },
    objectRules: undefined,
  }
  const ways: { name: string; rank: number; plan: (site: Site) => Promise<Expr> }[] = []
  for (const converter of (await convertersOf(site.uses, site)).filter(({ role }) => role === 'converter')) {
    const first = await match(converter, source, target, site)
    const { takes } = await sidesOf(converter)
    const second = first ? undefined : await match(converter, takes, target, site)
    if (first && !isTop(first.gives) && first.gives.kind !== 'never') {
      const isByUses = ((await bestUses('converter', first.gives, target, site)) ?? []).length > 0
      if (!isByUses && (await isNesting(first.gives, target, site))) continue
      const plan = async (at: Site): Promise<Expr> =>
        adopt(await callConverter(first, [{ value: pair.value, shape: source }], target, at), pair.declared, at)
      ways.push({ name: first.name, rank: isByUses ? 0 : 1, plan })
    } else if (second && (await delivers(second, target, site)) && !(await isNesting(source, takes, site))) {
      const plan = async (at: Site): Promise<Expr> => {
        const value = await site.planner.convert({
          ...pair,
          target: takes,
          site: { ...at, mutesUses: true, isMember: true },
        })
        return adopt(await callConverter(second, [{ value, shape: takes }], target, at), pair.declared, {
          ...at,
          mutesUses: true,
        })
      }
      ways.push({ name: second.name, rank: 1, plan })
    }
  }
  const working: typeof ways = []
  for (const way of ways) if (await attempt({ ...once, findings: [], steps: [] }, way.plan)) working.push(way)
  const best = working.filter(({ rank }) => rank === Math.min(...working.map((way) => way.rank)))
  if (best.length > 1)
    return report(pair, (subject) =>
      ambiguousConverter(
        subject,
        best.map(({ name }) => name),
      ),
    )
  return best[0]?.plan(once)
}

/** Any object can be tried as any other, so such a step would make a chain of every converter. */
async function isNesting(source: Shape, target: Shape, site: Pair['site']): Promise<boolean> {
  return (await isRecordLike(source, site)) && isRecordLike(target, site)
}
