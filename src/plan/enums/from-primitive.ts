import type { Literal } from '../../analyze/syntax.js'
import { fallibleConversion, noConversion, unknownMember } from '../../diagnostics/value-problems.js'
import { listOf } from '../../diagnostics/wording.js'
import type { LiteralShape } from '../../types/shape.js'
import { primitiveOf, without } from '../../types/shapes.js'
import { constant, helper, isConstant } from '../../emit/build.js'
import {
  applyRename,
  describeValue,
  findMember,
  literalsOf,
  matchName,
  memberValue,
  renameSteps,
  textOf,
} from '../enum-members.js'
import type { Expr } from '../../emit/code.js'
import { attempt, bind, fail, type Pair, report } from '../site.js'
import { lookup, type Outcome } from './lookup.js'
import { listedValue, matchesByName, otherwiseOf, rejection } from './options.js'

/** Any text or number: it is compared with the members at run time. */
export async function fromPrimitive(pair: Pair): Promise<Expr> {
  const { value, source, site } = pair
  const { rename } = site.settings
  const members = matchableMembers(pair)
  const renamesInput = rename && !rename.inverted && primitiveOf(source) === 'string' && members.length > 0
  if (renamesInput && rename.custom !== undefined) {
    return report(pair, (subject) =>
      noConversion(subject, 'rename.custom runs at build time, so its source has to be an enum'),
    )
  }

  const rejected = (site.rule.rejects ?? []).map((each) => ({ key: constant(each), value: rejection(pair) }))
  const listed = await listedOutcomes(pair)
  const matched = await matchedOutcomes(members, renamesInput ? undefined : value, pair)
  const rest = (await otherwiseOf(pair)) ?? (await asOtherMember(pair))
  if (!rest && listed.length + matched.length === 0) return report(pair, noConversion)
  if (!rest || rejected.length > 0) await report(pair, fallibleConversion)
  site.steps.push('enum')
  const fallback = rest ?? fail(site, value, listOf([...listed, ...matched].map(describeKey), 'or'))
  if (!renamesInput) return lookup(value, [...rejected, ...listed, ...matched], fallback)
  const input = helper('renamed', value, ...renameSteps(rename).map(constant))
  return lookup(value, [...rejected, ...listed], await bind(site, input, (name) => lookup(name, matched, fallback)))
}

function describeKey({ key }: Outcome): string {
  return key.kind === 'constant' ? describeValue(key.value) : 'a member'
}

/** In an inverse, a member that `values` lists is not also known by its name. */
function matchableMembers(pair: Pair): LiteralShape[] {
  const members = matchesByName(pair) ? literalsOf(pair.target) : []
  const taken = new Set(pair.site.rule.values?.map(({ to, inverted }) => inverted && findMember(members, to, true)))
  return members.filter((member) => matchName(member, pair.site) !== null && !taken.has(member))
}

async function listedOutcomes(pair: Pair): Promise<Outcome[]> {
  const { source, site } = pair
  const outcomes: Outcome[] = []
  for (const key of new Set(site.rule.values?.map(({ from }) => from))) {
    const given = parseKey(key, primitiveOf(source))
    if (given !== undefined)
      outcomes.push({ key: constant(given), value: (await listedValue((each) => each === key, pair))! })
    else if (!site.isMember) await report(pair, (subject) => unknownMember(describeValue(key), subject.sourceType, []))
  }
  return outcomes
}

/** The source value that a key of `values` spells, if it spells one. */
function parseKey(key: string, primitive: string | undefined): Literal {
  if (primitive === 'number') return String(Number(key)) === key ? Number(key) : undefined
  if (primitive === 'bigint') return /^-?\d+$/.test(key) ? BigInt(key) : undefined
  return key
}

/** Members that equal their key all give `input`, and so share one case. */
async function matchedOutcomes(
  members: readonly LiteralShape[],
  input: Expr | undefined,
  { source, site }: Pair,
): Promise<Outcome[]> {
  const primitive = primitiveOf(source)
  const outcomes: Outcome[] = []
  for (const member of members.filter((each) => primitive === 'string' || each.primitive === primitive)) {
    const own = await memberValue(member, site)
    const text = textOf(member, site)!
    const key = primitive === 'string' ? constant(site.settings.rename?.inverted ? applyRename(text, site) : text) : own
    outcomes.push({ key, value: input && isConstant(key, member.value) ? input : own })
  }
  return outcomes
}

/** What is no literal of the target may still be its other member, as '2' is for `'auto' | number`. */
async function asOtherMember(pair: Pair): Promise<Expr | undefined> {
  const { site } = pair
  const target = without(pair.target, 'literal')
  if (target.kind === 'never') return undefined
  const plain = {
    ...site,
    rule: { ...site.rule, values: undefined, rejects: undefined },
    settings: { ...site.settings, rename: undefined },
    isMember: true,
  }
  return attempt(plain, (trial) => site.planner.convert({ ...pair, target, site: trial }))
}
