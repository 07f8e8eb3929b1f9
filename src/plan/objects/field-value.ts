import type { Shape } from '../../types/shape.js'
import {
  ANY,
  known,
  mayBeAbsent,
  NEVER,
  objectShape,
  orUndefined,
  present,
  signaturesOf,
  UNDEFINED,
} from '../../types/shapes.js'
import { convertGiven } from '../absence.js'
import { any, array, choice, constant, isNullish, not, NOTHING, read } from '../../emit/build.js'
import { acceptsAbsence, callGiven, firstFit, parameterAt, settle } from '../calls.js'
import { emptyPart } from '../empty.js'
import { reportIdleOptions } from '../entry.js'
import { callGuarded, filtered } from '../hooks.js'
import type { Expr } from '../../emit/code.js'
import { type Anchor, bind, type Request, type Site, type Typed } from '../site.js'
import { type Field, type OpenObject, RULES_ALONE } from './fields.js'
import { findPath, type Sourced } from './paths.js'

/** The value that a field is written with, or nothing if it is not written. */
export async function fieldValue(field: Field, object: OpenObject, target = field.target): Promise<Expr | undefined> {
  const { supply, rule, site, slot } = field
  if (supply === 'ignored' || supply === 'unmapped') return undefined
  if (supply === 'empty') {
    if (rule?.default) return convertGiven(rule.default, target, { ...site, holder: undefined })
    return slot.need === 'required' ? emptyPart(target, site) : undefined
  }
  if (supply === 'constant') site.steps.push(`constant ${rule!.value!.name}`)
  const value =
    supply === 'constant'
      ? await convertGiven(rule!.value!, target, { ...site, holder: undefined })
      : await withInput(field, object, target, (request) => site.planner.convert(request))
  if (rule) await reportIdleOptions(rule, { source: field.sources[0]?.shape ?? NEVER, target, site })
  return value
}

type Use = (request: Request) => Promise<Expr>

/** Works out what a field's source gives, after its function and its condition, and hands that to `use`. */
export async function withInput(field: Field, object: OpenObject, target: Shape, use: Use): Promise<Expr> {
  const { supply, rule, sources, site } = field
  const request = ({ value, shape }: Typed, isResult = false, changes?: Partial<Site>): Promise<Expr> =>
    use({ value, source: shape, target, isResult, site: { ...site, ...changes } })
  if (supply === 'function') {
    site.steps.push('expression')
    return request(await callGiven(rule!.compute!, [site.holder!], present(target), site), true)
  }
  if (supply === 'rules') return fromRulesAlone(field, object, target, use)
  if (sources.length === 0) return request({ value: NOTHING, shape: UNDEFINED })
  if (sources.length > 1)
    return joinSources(field, target, (joined) => request(joined, true, { rule: { ...site.rule, using: undefined } }))

  const source = sources[0]!
  const changes = { throwsOnMissing: source.isLookedUp }
  const whenEach = rule?.when ? undefined : object.pair.site.objectRules?.whenEach
  const applies =
    whenEach && (await firstFit(await signaturesOf(await whenEach.shape()), [present(source.shape)], ANY, site))
  const condition = rule?.when ?? (applies ? whenEach : undefined)
  if (!condition) return request(source, false, changes)
  const names: Expr = {
    kind: 'object',
    entries: [
      { key: 'from', value: constant(source.path || '.') },
      { key: 'to', value: constant(field.slot.name) },
    ],
  }
  const rest = rule?.when ? [site.holder!] : [{ value: names, shape: ANY }, site.holder!]
  const settled = await settle(source, site)
  return bind(site, settled.value, async (value) =>
    request(await filtered({ ...settled, value }, condition, rest, target, site), false, changes),
  )
}

/** `using` with several sources. If one is absent that the function does not accept, so is the result. */
async function joinSources(
  { rule, sources, site }: Field,
  target: Shape,
  use: (joined: Typed) => Promise<Expr>,
): Promise<Expr> {
  const given = rule!.using!.given!
  const settled = await Promise.all(sources.map((source) => settle(source, site)))
  const waits = settled.some((each, index) => each !== sources[index])
  site.steps.push(given.name)
  const finish = async (args: readonly Typed[]): Promise<Expr> => {
    const result = await callGuarded(given, args, target, site)
    const joined =
      result.test.kind === 'constant'
        ? result
        : { value: choice(result.test, result.value, NOTHING), shape: orUndefined(result.shape) }
    if (!rule!.when) return use(joined)
    const values = { value: array(args.map(({ value }) => value)), shape: ANY }
    const asked = await callGuarded(rule!.when, [values, site.holder!], target, site)
    return use({ value: choice(asked.value, joined.value, NOTHING), shape: orUndefined(joined.shape) })
  }
  if (waits) {
    const together = array(settled.map(({ value }) => value))
    return bind(site, together, (values) =>
      finish(settled.map(({ shape }, index) => ({ value: read(values, index), shape }))),
    )
  }
  const [signature] = await signaturesOf(await given.shape())
  const bindFrom = (index: number, args: readonly Typed[]): Promise<Expr> => {
    const next = settled[index]
    if (!next) return finish(args)
    const isTested =
      rule!.when ?? (mayBeAbsent(next.shape) && !acceptsAbsence(signature && parameterAt(signature, index), next.shape))
    if (!isTested) return bindFrom(index + 1, [...args, next])
    return bind(site, next.value, (value) => bindFrom(index + 1, [...args, { ...next, value }]))
  }
  return bindFrom(0, [])
}

/** A nested object with no source of its own. Where it may be absent, it is when all its sources are. */
async function fromRulesAlone({ site }: Field, object: OpenObject, target: Shape, use: Use): Promise<Expr> {
  const source = objectShape(
    RULES_ALONE,
    object.pair.source.text,
    known({ properties: [], indexes: [], signatures: [] }),
  )
  const build = (anchors: readonly Anchor[]): Promise<Expr> =>
    use({ value: NOTHING, source, target, site: { ...site, anchors, isMember: true } })
  const sources: Sourced[] = []
  let isAlwaysThere = !mayBeAbsent(target) && !site.rule.default && site.scope.definition.kind !== 'updater'
  for (const { rule, base } of site.objectRules!.placed) {
    isAlwaysThere ||= rule.compute !== undefined
    for (const path of rule.ignore ? [] : [rule.from ?? []].flat()) {
      const found = await findPath(base, path, undefined, site)
      if ('value' in found) sources.push(found)
    }
  }
  const presences = sources.map(({ presence }) => presence)
  const isPatch = site.scope.definition.kind === 'updater' && !site.isCreating
  if (isAlwaysThere || sources.length === 0 || presences.includes(undefined)) return build(site.anchors)
  if (isPatch) return build(site.anchors)

  const absent = await site.planner.convert({
    value: NOTHING,
    source: UNDEFINED,
    target,
    site: { ...site, objectRules: undefined },
  })
  const [first] = presences as Anchor[]
  if (presences.every((presence) => presence!.path === first!.path)) {
    return bind(site, first!.value, async (value) =>
      choice(
        isNullish(value),
        absent,
        await build([...site.anchors, { ...first!, value, shape: present(first!.shape) }]),
      ),
    )
  }
  return choice(any(sources.map(({ value }) => not(isNullish(value)))), await build(site.anchors), absent)
}
