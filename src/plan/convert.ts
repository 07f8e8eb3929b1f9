import { untypedResult } from '../diagnostics/config-problems.js'
import { noConversion, openGeneric, turnedOff, unresolvedType } from '../diagnostics/value-problems.js'
import { allows, has, isTop, membersOf, NULL, UNDEFINED, unionOf } from '../types/shapes.js'
import { guardAbsence } from './absence.js'
import { settle } from './calls.js'
import { outlineValue } from './outline.js'
import type { Expr } from '../emit/code.js'
import { RULES } from './rules/index.js'
import { takesPromise } from './rules/using.js'
import { attempt, type Pair, pairKey, report, type Request } from './site.js'

/** Plans how a value of one type becomes a value of another. */
export async function convert(request: Request): Promise<Expr> {
  const { value, source, target, site } = request
  await site.planner.checkLimits(request)
  const refused = await refuseUnknowable(request)
  if (refused) return refused
  if (source.kind === 'never') return value

  if (site.canWait && has(source, 'promise') && !has(target, 'promise') && !(await takesPromise(request))) {
    site.steps.push('await')
    const settled = await settle({ value, shape: source }, site)
    return convert({ ...request, value: settled.value, source: settled.shape })
  }
  // With nothing declared for the target, the source's own declaration says which fields come out.
  if (isTop(target) && !isTop(source) && !site.rule.using) {
    const undefinedToo = site.rule.default ? [] : [UNDEFINED]
    return convert({ ...request, target: unionOf([source, ...undefinedToo]), site: { ...site, mutesUses: true } })
  }
  if (source.kind === 'any' && !isTop(target) && !site.rule.using) {
    const mayLack = site.rule.default ?? site.settings.onNull ?? (allows(target, 'null') || allows(target, 'undefined'))
    const absent = mayLack ? [NULL, UNDEFINED] : site.throwsOnMissing ? [UNDEFINED] : []
    return convert({
      ...request,
      source: unionOf([target, ...absent]),
      isResult: false,
      site: { ...site, isTrusted: true, mutesUses: site.mutesUses || request.isResult },
    })
  }
  return guardAbsence(request, convertPresent)
}

export async function refuseUnknowable(request: Omit<Request, 'value'>): Promise<Expr | undefined> {
  if (request.isResult && request.source.kind === 'unresolved') return report(request, untypedResult)
  for (const member of [...membersOf(request.source), ...membersOf(request.target)]) {
    if (member.kind !== 'unresolved' && member.kind !== 'generic') continue
    const text = await member.text()
    return report(request, (subject) => (member.kind === 'generic' ? openGeneric : unresolvedType)(subject, text))
  }
  return undefined
}

async function convertPresent(pair: Pair): Promise<Expr> {
  // A collection that holds itself would be planned without end.
  if (pair.site.trail.includes(pairKey(pair))) return outlineValue(pair, 'recursive', convertPresent)
  for (const rule of RULES) {
    const planned = await rule(pair)
    if (planned) return planned
  }
  const control = await controlInTheWay(pair)
  return report(pair, (subject) => (control ? turnedOff(subject, control) : noConversion(subject)))
}

/** The switch of `control` without which the pair would map. */
async function controlInTheWay(pair: Pair): Promise<string | undefined> {
  const { settings } = pair.site
  for (const name of ['conversions', 'nested'] as const) {
    if (settings.control?.[name] !== false) continue
    const site = { ...pair.site, settings: { ...settings, control: { ...settings.control, [name]: true } } }
    if (await attempt({ ...site, findings: [], steps: [] }, (trial) => convertPresent({ ...pair, site: trial })))
      return name
  }
  return undefined
}
