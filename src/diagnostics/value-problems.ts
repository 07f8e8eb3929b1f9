// The catalogue's messages about a pair of types.
import { IS_PLUG_N_PLAY, PLUG_N_PLAY_FIX } from '../support/plug-n-play.js'
import type { Problem, Subject } from './diagnostic.js'
import { nearest } from './suggest.js'
import { listOf, option, place, quote, typed } from './wording.js'

const LONGEST_LABEL = 80

function converter(subject: Subject): string {
  const written = `(value: ${subject.sourceType}): ${subject.targetType} => …`
  return subject.path === '' && subject.part !== 'key' ? `uses: [${written}]` : option(subject, `using: ${written}`)
}

export const noConversion = (subject: Subject, reason?: string): Problem => ({
  code: 'no-conversion',
  message: `${typed(subject)} cannot be made from ${subject.sourceType}${reason ? `: ${reason}` : ''}.`,
  fix: `Convert it:  ${converter(subject)}`,
})

export const turnedOff = (subject: Subject, control: string): Problem => ({
  ...noConversion(subject, `control has turned ${control} off`),
  fix: `Allow it here:  ${option(subject, `control: { ${control}: true }`)}\nOr convert it:  ${converter(subject)}`,
})

export const promiseInSyncMapper = (subject: Subject): Problem => ({
  code: 'no-conversion',
  message: `${subject.label} (${subject.targetType}) cannot be made from ${subject.sourceType} without waiting.`,
  fix: 'Use defineAsyncMapper, which awaits it.',
})

export const unfitFunction = (subject: Subject, name: string, parameter: string): Problem => ({
  code: 'no-conversion',
  message: `${name} takes ${parameter}, but for ${subject.label} it would get ${subject.sourceType}.`,
  fix: `Give it a parameter that accepts ${subject.sourceType}.`,
})

/** Why an `onNull` that is set does not settle it. */
const UNSETTLED: Readonly<Record<string, string>> = {
  empty: " onNull: 'empty' does not help, since that type has no empty value.",
  skip: " onNull: 'skip' does not help, since it cannot be left out.",
}

const mayBeAbsent = (subject: Subject, onNull = ''): string =>
  `${typed(subject)} is required, but its source (${subject.sourceType}) may be absent.${UNSETTLED[onNull] ?? ''}`

export const nullableToRequired = (subject: Subject, onNull?: string, hasWhen = false): Problem => ({
  code: 'nullable-to-required',
  message: mayBeAbsent(subject, onNull) + (hasWhen ? ' It counts as absent where when gives false.' : ''),
  fix: `Give it a default:  ${option(subject, 'default: …')}\nOr throw at run time:  ${option(subject, "onNull: 'throw'")}`,
})

export const nullableElement = (subject: Subject, onNull?: string): Problem => ({
  code: 'nullable-to-required',
  message: mayBeAbsent(subject, onNull),
  fix: `Drop such elements:  ${option(subject, "onNull: 'skip'")}\nOr throw at run time:  ${option(subject, "onNull: 'throw'")}`,
})

export const lossyConversion = (subject: Subject): Problem => ({
  code: 'lossy-conversion',
  message: `${subject.label} can lose precision from ${subject.sourceType} to ${subject.targetType}.`,
  fix: "Use a wider type, or accept the loss:  report: { 'lossy-conversion': 'off' }",
})

export const fallibleConversion = (subject: Subject): Problem => ({
  code: 'fallible-conversion',
  message: `${subject.label} throws for a ${subject.sourceType} that is no valid ${subject.targetType}.`,
  fix: `Handle such values yourself:  ${converter(subject)}`,
})

/** `letterCase` is one in which every name would find a partner. */
export function unmappedValues(
  subject: Subject,
  names: readonly string[],
  firstKey: string,
  letterCase?: string,
): Problem {
  const owner = names[0]!.startsWith(`${subject.sourceType}.`) ? '' : ` of ${subject.sourceType}`
  const fixes = [
    `Pair it:  ${option(subject, `values: { ${firstKey}: … }`)}`,
    ...(letterCase ? [`Or change the case:  ${option(subject, `rename: { case: ${quote(letterCase)} }`)}`] : []),
    `Or name what is left:  ${option(subject, 'otherwise: …')}`,
  ]
  return {
    code: 'unmapped-value',
    message: `${listOf(names)}${owner} ${names.length > 1 ? 'have' : 'has'} no partner in ${place(subject)}.`,
    fix: fixes.join('\n'),
  }
}

/** `written` and `known` are as they stand in code. */
export function unknownMember(written: string, owner: string, known: readonly string[]): Problem {
  const suggestion = written.startsWith("'") ? nearest(written, known) : undefined
  const choices = known.length > 0 ? `Use ${listOf(known, 'or')}.` : `Use a value of ${owner}.`
  return {
    code: 'unmapped-value',
    message: `${written} is not a value of ${owner}.`,
    fix: suggestion === undefined ? choices : `Did you mean ${suggestion}?`,
  }
}

export const ambiguousValue = (subject: Subject, key: string, partners: readonly string[]): Problem => ({
  code: 'ambiguous-source',
  message: `${key} of ${subject.sourceType} could become ${listOf(partners, 'or')} in ${place(subject)}.`,
  fix: `Choose one:  ${option(subject, `values: { ${key}: ${partners[0]} }`)}`,
})

export const unmappedVariant = (subject: Subject, reason: string): Problem => ({
  code: 'unmapped-variant',
  message: `${subject.sourceType} ${reason} ${place(subject)}.`,
  fix: `Name its mapper:  variants: [defineMapper<${subject.sourceType}, …>()]\nOr throw at run time:  unknownVariant: 'throw'`,
})

export const indistinctMembers = (subject: Subject): Problem => ({
  code: 'unmapped-variant',
  message: `The members of ${subject.sourceType} cannot be told apart for ${place(subject)}.`,
  fix: `Give each member a literal tag, or convert it:  ${converter(subject)}`,
})

export const ambiguousConverter = (subject: Subject, names: readonly string[]): Problem => ({
  code: 'ambiguous-converter',
  message: `${listOf(names)} fit ${subject.label} (${subject.sourceType} to ${subject.targetType}) equally well.`,
  fix: subject.path === '' ? 'Remove all but one of them.' : `Choose one:  ${option(subject, `using: ${names[0]}`)}`,
})

export const missingContext = (subject: Subject, name: string, wanted: string, given?: string): Problem => ({
  code: 'missing-context',
  message: `${name} needs a context of type ${wanted} for ${subject.label}, but this mapper's is ${given ?? 'not declared'}.`,
  fix: `Declare it as the third type argument:  <Source, Target, ${wanted}>`,
})

export const unresolvedType = (subject: Subject, type: string): Problem => ({
  code: 'unresolved-type',
  message: `${subject.label} rests on ${type === 'any' ? 'a type that' : `the type ${type}, which`} does not resolve.`,
  fix: IS_PLUG_N_PLAY
    ? PLUG_N_PLAY_FIX
    : "Mend its import or its name. If the import uses an alias, declare that in the tsconfig's paths.",
})

export const openGeneric = (subject: Subject, type: string): Problem => ({
  code: 'open-generic',
  message: `${subject.label} rests on ${type}, which is not known at build time.`,
  fix: 'Define the mapper where the type is concrete, and pass it in as a function for `uses`.',
})

function shortened(label: string): string {
  return label.length > LONGEST_LABEL ? `${label.slice(0, LONGEST_LABEL).replace(/\.[^.]*$/, '')}…` : label
}

export const limitExceeded = (subject: Subject, limit: string): Problem => ({
  code: 'limit-exceeded',
  message: `${shortened(subject.label)} ${limit}. A generic type that grows at each level never ends.`,
  fix: 'Stop at the field that grows, with a function or with { ignore: true }.',
})
