import type { Literal } from '../../analyze/syntax.js'
import { unknownChoice } from '../../diagnostics/config-problems.js'
import {
  ambiguousValue,
  fallibleConversion,
  noConversion,
  unknownMember,
  unmappedValues,
} from '../../diagnostics/value-problems.js'
import { keyOf, listOf } from '../../diagnostics/wording.js'
import { groupBy } from '../../support/collections.js'
import type { LiteralShape, PrimitiveShape } from '../../types/shape.js'
import { constantShape, membersOf, NULL, primitiveOf } from '../../types/shapes.js'
import { constant, helper } from '../build.js'
import {
  applyRename,
  describeMember,
  findMember,
  isEnum,
  literalsOf,
  matchName,
  memberValue,
  textOf,
} from '../enum-members.js'
import { outlineValue } from '../outline.js'
import type { Case, Expr } from '../plan.js'
import { attempt, bind, fail, type Pair, report, type Rule } from '../site.js'

const MOST_INLINE_CASES = 3

export function hasEnumOptions({ source, target, site, value }: Pair): boolean {
  const { values, otherwise, rejects } = site.rule
  const hasMembers = [source, target].some((shape) =>
    membersOf(shape).some((each) => each.kind === 'literal' && each.primitive !== 'boolean'),
  )
  const isRenamed = site.settings.rename !== undefined && hasMembers && value.kind !== 'constant'
  const meansAbsent = literalsOf(source).some((member) => matchName(member, site) === null)
  return (values ?? otherwise ?? rejects) !== undefined || isRenamed || (meansAbsent && source.id !== target.id)
}

/** Pairs the members of enums and literal unions with each other, or with text and numbers. */
export const mapEnum: Rule = async (pair) => {
  const { source, target, site } = pair
  const isClosed = isEnum(source) || source.id === 'boolean'
  if (!isClosed && !['string', 'number', 'bigint'].includes(primitiveOf(source) ?? '')) return undefined
  const hasNames =
    isClosed && literalsOf(source).some(({ member }) => member) && wideMember(pair, 'string') !== undefined
  const hasLiterals = membersOf(target).some(({ kind }) => kind === 'literal')
  const isFormatted = site.rule.settings?.numberFormat !== undefined
  if (!hasEnumOptions(pair) && !hasLiterals && (!hasNames || isFormatted)) return undefined
  for (const name of ['values', 'otherwise', 'rejects']) site.consumed.add(name)
  const custom = site.settings.rename?.custom
  if (custom !== undefined && !site.planner.conventions.renameNames.includes(custom)) {
    return report(pair, () => unknownChoice('rename.custom', custom, site.planner.conventions.renameNames))
  }

  const plan = (inner: Pair): Promise<Expr> =>
    bind(inner.site, inner.value, (value) =>
      isClosed ? fromMembers({ ...inner, value }) : fromPrimitive({ ...inner, value }),
    )
  const planned = await plan(pair)
  const lookup = planned.kind === 'let' ? planned.body : planned
  if (lookup.kind !== 'lookup' || lookup.cases.length <= MOST_INLINE_CASES) return planned
  const quiet = (inner: Pair): Promise<Expr> => plan({ ...inner, site: { ...inner.site, findings: [], steps: [] } })
  const mayBeUndefined = [lookup.otherwise, ...lookup.cases.map(({ value }) => value)].some(
    (each) => each.kind === 'constant' && each.value === undefined,
  )
  return { ...outlineValue(pair, 'enum', quiet), mayBeUndefined }
}

function wideMember({ target }: Pair, primitive: string): PrimitiveShape | undefined {
  return membersOf(target).find(
    (member): member is PrimitiveShape =>
      member.kind === 'primitive' && member.primitive === primitive && !member.refined,
  )
}

function matchesByName({ site }: Pair): boolean {
  return !site.settings.explicit || (site.level === 'field' && !site.rule.values && !site.rule.otherwise)
}

/** A value that the config wrote for the target. */
async function written(to: Literal, isKey: boolean, pair: Pair): Promise<Expr> {
  const { target, declared, site } = pair
  if (to === null || to === undefined) {
    return site.planner.convert({
      value: constant(to),
      source: constantShape(to),
      target: declared,
      site: { ...site, rule: {} },
    })
  }
  const member = findMember(literalsOf(target), to, isKey)
  if (member) return memberValue(member, site)
  if (isKey && wideMember(pair, 'number') && !wideMember(pair, 'string')) return constant(Number(to))
  if (wideMember(pair, typeof to)) return constant(to)
  return report(pair, (subject) =>
    unknownMember(
      String(to),
      subject.targetType,
      literalsOf(target).map(({ value }) => String(value)),
    ),
  )
}

/** The entry of `values` for one key. Several come from turning a many-to-one entry round. */
async function listed(matches: (from: string) => boolean, pair: Pair): Promise<Expr | undefined> {
  const entries = pair.site.rule.values?.filter(({ from }) => matches(from)) ?? []
  if (entries.length > 1) {
    const partners = entries.map(({ to }) => JSON.stringify(String(to)).replaceAll('"', "'"))
    return report(pair, (subject) => ambiguousValue(subject, keyOf(entries[0]!.from), partners))
  }
  return entries[0] && written(entries[0].to, entries[0].inverted ?? false, pair)
}

async function fromMembers(pair: Pair): Promise<Expr> {
  const { value, source, site } = pair
  const members = literalsOf(source)
  const { values = [], rejects = [], otherwise, isInherited } = site.rule
  const mentions = [
    ...values.map(({ from }) => [from, true] as const),
    ...rejects.map((each) => [each, false] as const),
  ]
  for (const [mention, isKey] of site.isMember || isInherited ? [] : mentions) {
    if (findMember(members, mention, isKey)) continue
    await report(pair, (subject) =>
      unknownMember(
        String(mention),
        subject.sourceType,
        members.map((each) => String(each.value)),
      ),
    )
  }
  const fallback = otherwise && (await written(otherwise.value, false, pair))
  const outcomes = new Map<LiteralShape, Expr | undefined>()
  for (const member of members) {
    const isRejected = rejects.some((each) => findMember(members, each, false) === member)
    const outcome = isRejected
      ? fail(site, value, 'a value that is not rejected')
      : ((await listed((from) => findMember(members, from, true) === member, pair)) ?? (await partnerOf(member, pair)))
    outcomes.set(member, outcome ?? fallback)
  }
  const left = members.filter((member) => !outcomes.get(member))
  if (left.length > 0)
    return report(pair, (subject) => unmappedValues(subject, left.map(describeMember), keyFor(left[0]!)))
  if (members.length === 1 && (value.kind === 'constant' || site.isMember)) return outcomes.get(members[0]!)!
  const isSame = (member: LiteralShape, outcome = outcomes.get(member)!): boolean =>
    outcome.kind === 'constant' && outcome.value === member.value
  if (!otherwise && values.length === 0 && !site.settings.rename && members.every((member) => isSame(member)))
    return value

  site.steps.push('enum')
  if (rejects.length > 0) await report(pair, fallibleConversion)
  const cases: Case[] = []
  for (const member of members) {
    if (outcomes.get(member) !== fallback)
      cases.push({ keys: [await memberValue(member, site)], value: isSame(member) ? value : outcomes.get(member)! })
  }
  return lookup(value, cases, fallback ?? fail(site, value, listOf(members.map(describeMember), 'or')))
}

function keyFor(member: LiteralShape): string {
  return member.member ? `[${describeMember(member)}]` : keyOf(String(member.value))
}

/** By name, then by value, then as plain text or a plain number. */
async function partnerOf(member: LiteralShape, pair: Pair): Promise<Expr | undefined> {
  const { target, site } = pair
  const name = matchName(member, site)
  if (name === null) return site.planner.convert({ value: constant(null), source: NULL, target: pair.declared, site })
  if (!matchesByName(pair)) return undefined
  const isInverted = site.settings.rename?.inverted
  const ours = (text: string): string => (isInverted || pair.value.kind === 'constant' ? text : applyRename(text, site))
  const theirs = (text: string | null): string | null => (isInverted && text !== null ? applyRename(text, site) : text)
  const candidates = literalsOf(target)
  const isNumbered = (candidate: LiteralShape): boolean =>
    !(member.member && candidate.member) && member.primitive !== 'boolean'
  const partner =
    candidates.find((candidate) => theirs(matchName(candidate, site)) === ours(name)) ??
    candidates.find(
      ({ value }) =>
        typeof value === 'string' && typeof member.value === 'string' && theirs(value) === ours(member.value),
    ) ??
    candidates.find(
      (candidate) =>
        candidate.primitive === 'number' && isNumbered(candidate) && String(candidate.value) === String(member.value),
    )
  if (partner) return memberValue(partner, site)
  if (member.primitive !== 'string' && wideMember(pair, member.primitive)) return memberValue(member, site)
  if (wideMember(pair, 'string'))
    return site.rule.otherwise && site.rule.values ? undefined : constant(ours(textOf(member, site)!))
  return undefined
}

async function fromPrimitive(pair: Pair): Promise<Expr> {
  const { value, source, target, site } = pair
  const primitive = primitiveOf(source)!
  const { values = [], rejects = [], otherwise } = site.rule
  const asSource = (key: string): Literal =>
    primitive === 'string' ? key : primitive === 'number' ? Number(key) : BigInt(key)
  const given: Case[] = rejects.map((each) => ({
    keys: [constant(each)],
    value: fail(site, value, 'a value that is not rejected'),
  }))
  for (const key of new Set(values.map(({ from }) => from))) {
    const isOfSource =
      primitive === 'string' || (primitive === 'number' ? String(Number(key)) === key : /^-?\d+$/.test(key))
    if (isOfSource)
      given.push({ keys: [constant(asSource(key))], value: (await listed((from) => from === key, pair))! })
    else if (!site.isMember) await report(pair, (subject) => unknownMember(key, subject.sourceType, []))
  }
  const { rename } = site.settings
  const isTaken = (member: LiteralShape): boolean =>
    values.some(({ to, inverted }) => inverted && findMember(literalsOf(target), to, true) === member)
  const members = matchesByName(pair)
    ? literalsOf(target).filter((member) => matchName(member, site) !== null && !isTaken(member))
    : []
  const renamesInput = primitive === 'string' && rename && !rename.inverted && members.length > 0
  if (renamesInput && rename.custom !== undefined)
    return report(pair, (subject) =>
      noConversion(subject, 'rename.custom runs at build time, so its source has to be an enum'),
    )
  const steps =
    rename &&
    [rename.stripPrefix, rename.stripSuffix, rename.case, rename.prefix, rename.suffix].map((step) =>
      constant(step ?? ''),
    )
  const input = renamesInput ? helper('renamed', value, ...steps!) : value
  const matched: Case[] = []
  for (const member of members) {
    const text = rename?.inverted ? applyRename(textOf(member, site)!, site) : textOf(member, site)
    const own = await memberValue(member, site)
    const key = primitive === 'string' ? constant(text) : member.primitive === primitive ? own : undefined
    const isSame = input === value && key?.kind === 'constant' && key.value === member.value
    if (key) matched.push({ keys: [key], value: isSame ? value : own })
  }
  const wide = membersOf(target).filter(({ kind }) => kind !== 'literal')
  const plain = {
    ...site,
    rule: { ...site.rule, values: undefined, rejects: undefined },
    settings: { ...site.settings, rename: undefined },
    isMember: true,
  }
  const rest =
    otherwise || wide.length !== 1
      ? undefined
      : await attempt(plain, (trial) => site.planner.convert({ ...pair, target: wide[0]!, site: trial }))
  if (given.length + matched.length === 0 && !otherwise && !rest) return report(pair, noConversion)
  if (!otherwise && !rest) await report(pair, fallibleConversion)
  site.steps.push('enum')
  const known = [...given.slice(rejects.length), ...matched].flatMap(({ keys }) =>
    keys.map((key) => (key.kind === 'constant' ? JSON.stringify(String(key.value)) : 'a member')),
  )
  const fallback = otherwise
    ? await written(otherwise.value, false, pair)
    : (rest ?? fail(site, value, listOf(known, 'or')))
  if (input === value) return lookup(value, [...given, ...matched], fallback)
  return lookup(value, given, await bind(site, input, (renamed) => lookup(renamed, matched, fallback)))
}

/** Cases with one result share it, and a key that is taken does not come twice. */
function lookup(input: Expr, cases: readonly Case[], otherwise: Expr): Expr {
  const taken = new Set<unknown>()
  const fresh = cases.filter(({ keys: [key] }) => key!.kind !== 'constant' || taken.size < taken.add(key!.value).size)
  const groups = groupBy(fresh, ({ value }) => (value.kind === 'constant' ? value.value : value))
  const merged = [...groups.values()].map((group) => ({
    keys: group.flatMap(({ keys }) => keys),
    value: group[0]!.value,
  }))
  return merged.length === 0 ? otherwise : { kind: 'lookup', input, cases: merged, otherwise }
}
