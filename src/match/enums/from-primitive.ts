import type { Literal } from '../../analyze/syntax.js'
import { fallibleConversion, noConversion, unknownMember } from '../../diagnostics/value-problems.js'
import { listOf } from '../../diagnostics/wording.js'
import { literalsOf } from '../../model/tags.js'
import { mapAll } from '../../support/lazy.js'
import type { LiteralShape } from '../../types/shape.js'
import { primitiveOf, without } from '../../types/shapes.js'
import { faultAt, refuse } from '../faults.js'
import type { Mapping, Value } from '../mapping.js'
import { copy, fail, ifSound, inputOf, noting, obeying, sidesOf } from '../nodes.js'
import { narrowed, type Pair, withRules } from '../pair.js'
import { applyRename, constantOf, describeValue, findMember, matchName, matchNames } from './members.js'
import { memberMapping, renameSteps } from './members.js'
import { listedValue, lookup, matchesByName, otherwiseOf, type Outcome, rejection } from './options.js'

/** Any text or number: it is compared with the members at run time. */
export function fromPrimitive(pair: Pair): Mapping {
  const { source, rules } = pair
  const { values, rejects } = rules.own
  const { rename } = rules.settings
  const members = matchableMembers(pair)
  const isText = primitiveOf(source) === 'string'
  const isRenamed =
    isText && rename && !rename.value.isInverted && (members.length > 0 || rules.own.rename || rename.key === undefined)
  if (isRenamed && members.length > 0 && rename.value.custom !== undefined)
    return refuse(pair, (subject) =>
      noConversion(subject, 'rename.custom runs at build time, so its source has to be an enum'),
    )

  const refused = rejection(pair)
  const rejected = (rejects?.value ?? []).map(({ value }) => ({ key: { value }, mapping: refused }))
  const keys = [...new Set(values?.value.map(({ from }) => from))].map((key) => ({
    key,
    value: parseKey(key, primitiveOf(source)),
  }))
  const listed = keys.flatMap(({ key, value }): Outcome[] =>
    value === undefined ? [] : [{ key: { value }, mapping: listedValue((each) => each === key, pair)! }],
  )
  const strangers = pair.input.isMember ? [] : keys.filter(({ value }) => value === undefined)
  const matched = matchedOutcomes(members, !isRenamed, pair)
  const rest = restOf(pair)
  if (!rest && listed.length + matched.length === 0) return refuse(pair, noConversion)
  const expected = [...listed, ...matched].map(({ key }) => (key.owner ? 'a member' : describeValue(key.value)))
  const fallback = rest ?? fail(pair, listOf(expected, 'or'))
  const given = [...rejected, ...listed]
  const input = inputOf(pair)
  const renamed = (steps: readonly string[]): Value => ({
    kind: 'mapped',
    value: input,
    shape: source,
    mapping: { kind: 'rename', ...sidesOf(pair), steps },
  })

  let mapping: Mapping
  if (isRenamed) {
    // The text as it is, then in the new case, then with all steps, and last as a member that stands for itself.
    const steps = renameSteps(rename.value)
    const hasMoreSteps = steps.some((step, index) => index !== 2 && step !== '')
    const itself = lookup(
      input,
      matchedOutcomes(members, true, pair).filter(
        ({ key }) => applyRename(String(key.value), rename.value, pair) !== key.value,
      ),
      fallback,
      pair,
    )
    mapping = lookup(renamed(steps), [...given, ...matched], itself, pair)
    if (hasMoreSteps && rename.value.case)
      mapping = lookup(renamed(renameSteps({ case: rename.value.case })), given, mapping, pair)
    mapping = lookup(input, given, mapping, pair)
  } else {
    mapping = lookup(input, [...given, ...matched], fallback, pair)
  }
  const faults = strangers.map(({ key }) =>
    faultAt(pair, (subject) => unknownMember(describeValue(key), subject.sourceType, [])),
  )
  const mayThrow = !rest || rejected.length > 0
  const usesRename = isRenamed || (isText && members.length > 0)
  return obeying(
    noting(mapping, ...faults, mayThrow ? faultAt(pair, fallibleConversion) : undefined),
    usesRename ? rename : undefined,
  )
}

/** In an inverse, a member that `values` lists is not also known by its name. */
function matchableMembers(pair: Pair): LiteralShape[] {
  const members = matchesByName(pair) ? literalsOf(pair.target) : []
  const taken = new Set(
    pair.rules.own.values?.value.map(({ to, isInverted }) => isInverted && findMember(members, to.value, true)),
  )
  return members.filter((member) => matchName(member, pair) !== null && !taken.has(member))
}

/** The source value that a key of `values` spells, if it spells one. */
function parseKey(key: string, primitive: string | undefined): Literal {
  if (primitive === 'number') return String(Number(key)) === key ? Number(key) : undefined
  if (primitive === 'bigint') return /^-?\d+$/.test(key) ? BigInt(key) : undefined
  return key
}

/** With `isOfInput`, the members that equal their key all give the input, and so share one case. */
function matchedOutcomes(members: readonly LiteralShape[], isOfInput: boolean, pair: Pair): Outcome[] {
  const primitive = primitiveOf(pair.source)
  const rename = pair.rules.settings.rename?.value
  const same = copy(pair, 'primitive')
  const fitting = members.filter((each) => primitive === 'string' || each.primitive === primitive)
  return mapAll(fitting, (member) => {
    const mapping = memberMapping(member, pair)
    const texts = typeof member.value === 'string' ? [member.value] : matchNames(member, pair)
    const spelled = texts.map((text) => ({ value: rename?.isInverted ? applyRename(text, rename, pair) : text }))
    const keys = primitive === 'string' ? spelled : [constantOf(member, pair) ?? { value: undefined }]
    return keys.map((key) => ({
      key,
      mapping: isOfInput && key.value === member.value && member.value !== undefined ? same : mapping,
    }))
  }).flat()
}

/** What is no literal of the target may still be its other member, as '2' is for `'auto' | number`. */
function restOf(pair: Pair): Mapping | undefined {
  const { own, settings } = pair.rules
  const otherwise = otherwiseOf(pair)
  const target = without(pair.target, 'literal')
  if (target.kind === 'never' || (otherwise && (own.values || !matchesByName(pair)))) return otherwise
  const plain = withRules(narrowed(pair, { target }), {
    own: { ...own, values: undefined, rejects: undefined, otherwise: undefined },
    settings: { ...settings, rename: undefined },
    skipsUses: pair.rules.skipsUses || otherwise !== undefined,
  })
  const mapping = ifSound(pair.matcher.match(plain))
  if (!mapping || !otherwise) return mapping ?? otherwise
  return mapping.kind === 'copy' ? mapping : { kind: 'recover', ...sidesOf(pair), mapping, otherwise }
}
