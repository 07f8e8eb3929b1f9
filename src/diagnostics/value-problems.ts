// The catalogue's messages about a pair of types.
import { IS_PLUG_N_PLAY, PLUG_N_PLAY_FIX } from '../support/plug-n-play.js'
import { advise, choices, correcting, saying, setting, settingOn, silencing, tentative } from './advice.js'
import type { Problem, Subject } from './diagnostic.js'
import { nearest } from './suggest.js'
import { isBrief, keyOf, listOf, option, place, quote, shortened, signature, typed } from './wording.js'

const LONGEST_LABEL = 80

/** Whether the code is a text with no escapes in it. */
const isText = (code: string): boolean => /^'[^\\]*'$/.test(code)

function converter(subject: Subject): string {
  const written = signature(subject, 'value')
  return subject.path === '' && subject.part !== 'key' ? `uses: [${written}]` : option(subject, `using: ${written}`)
}

export const noConversion = (subject: Subject, reason?: string): Problem => ({
  code: 'no-conversion',
  message: `${typed(subject)} cannot be made from ${subject.sourceType}${reason ? `: ${reason}` : ''}.`,
  fix: `Convert it:  ${converter(subject)}`,
})

export const nothingToUpdate = (subject: Subject): Problem => ({
  ...noConversion(subject, 'an updater needs an object or a collection that it can change'),
  fix: 'Use defineMapper, which gives a new value.',
})

export const cannotMerge = (subject: Subject, reason: string): Problem => ({
  ...noConversion(subject, reason),
  ...advise(
    saying('Remove mergeBy.', 'Remove mergeBy', {
      kind: 'remove',
      within: subject.path === '' ? [] : ['fields', subject.path],
      names: ['mergeBy'],
    }),
  ),
})

/** The source is a list of objects that have `key`, and the target is a record or a map. */
export const listToKeyed = (subject: Subject, key: string): Problem => ({
  ...noConversion(subject),
  ...advise(
    `Convert it:  ${converter(subject)}`,
    tentative(settingOn(subject, `Or hold each under its ${key}`, { keyBy: quote(key) })),
  ),
})

/** One side is a related object, and the other may be its `key`. */
export const keyOrObject = (subject: Subject, key: string): Problem => ({
  ...noConversion(subject),
  ...advise(
    `Convert it:  ${converter(subject)}`,
    subject.path !== '' && tentative(settingOn(subject, `Or refer to it by its ${key}`, { reference: quote(key) })),
  ),
})

/** The target is a relation in one of Prisma's inputs, and the source may be the related row's `key`. */
export const keyToRelation = (subject: Subject, key: string): Problem => ({
  ...noConversion(subject),
  ...advise(
    subject.path !== '' &&
      `To refer to it by its ${key}, write this in place of its rule:  ${quote(`${subject.path}.connect`)}: { from: …, reference: ${quote(key)} }`,
    `Convert it:  ${converter(subject)}`,
  ),
})

export const turnedOff = (subject: Subject, control: string): Problem => ({
  ...noConversion(subject, `control has turned ${control} off`),
  ...advise(
    settingOn(subject, 'Allow it here', { control: { [control]: 'true' } }),
    `Or convert it:  ${converter(subject)}`,
  ),
})

export const promiseInSyncMapper = (subject: Subject): Problem => ({
  code: 'no-conversion',
  message: `${subject.label} (${subject.targetType}) cannot be made from ${subject.sourceType} without waiting.`,
  ...advise(saying('Use defineAsyncMapper, which awaits it.', 'Use defineAsyncMapper', { kind: 'async' })),
})

export const unfitFunction = (subject: Subject, name: string, parameter: string): Problem => ({
  code: 'no-conversion',
  message: `${name} takes ${shortened(parameter)}, but for ${subject.label} it would get ${subject.sourceType}.`,
  fix: `Give it a parameter that accepts ${subject.sourceCode ?? 'that type'}.`,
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
  ...advise(
    `Give it a default:  ${option(subject, 'default: …')}`,
    settingOn(subject, 'Or throw at run time', { onNull: "'throw'" }),
    tentative(settingOn(subject, 'Or use an empty value', { onNull: "'empty'" })),
  ),
})

export const nullableElement = (subject: Subject, onNull?: string): Problem => ({
  code: 'nullable-to-required',
  message: mayBeAbsent(subject, onNull),
  ...advise(
    settingOn(subject, 'Drop such elements', { onNull: "'skip'" }),
    settingOn(subject, 'Or throw at run time', { onNull: "'throw'" }),
  ),
})

export const lossyConversion = (subject: Subject): Problem => ({
  code: 'lossy-conversion',
  message: `${subject.label} can lose precision from ${subject.sourceType} to ${subject.targetType}.`,
  ...advise({
    ...silencing('Use a wider type, or accept the loss', 'lossy-conversion'),
    title: 'Accept the loss in this mapper',
  }),
})

export const fallibleConversion = (subject: Subject): Problem => ({
  code: 'fallible-conversion',
  message: `${subject.label} throws for a ${subject.sourceType} that is no valid ${subject.targetType}.`,
  fix: `Handle such values yourself:  ${converter(subject)}`,
})

/**
 * `letterCase` is one in which every name would find a partner. `known` are the target's members, written as `names` are.
 * `rejected` is code for the same values, if `rejects` is worth offering.
 */
export function unmappedValues(
  subject: Subject,
  names: readonly string[],
  firstKey: string,
  letterCase: string | undefined,
  known: readonly string[],
  rejected: readonly string[] | undefined,
): Problem {
  const owner = names[0]!.startsWith(`${subject.sourceType}.`) ? '' : ` of ${subject.sourceType}`
  const partners = names.map((name) =>
    isText(name)
      ? nearest(
          name.slice(1, -1),
          known.filter(isText).map((each) => each.slice(1, -1)),
        )
      : undefined,
  )
  const values = partners.includes(undefined)
    ? undefined
    : Object.fromEntries(names.map((name, index) => [name.slice(1, -1), quote(partners[index]!)]))
  const fixes = [
    `Pair it:  ${option(subject, `values: { ${firstKey}: … }`)}`,
    letterCase && settingOn(subject, 'Or change the case', { rename: { case: quote(letterCase) } }),
    !letterCase && values && tentative(settingOn(subject, 'Or take the nearest name', { values })),
    `Or name what is left:  ${option(subject, 'otherwise: …')}`,
    rejected && settingOn(subject, 'Or throw at run time', { rejects: rejected }),
  ]
  return {
    code: 'unmapped-value',
    message: `${listOf(names)}${owner} ${names.length > 1 ? 'have' : 'has'} no partner in ${place(subject)}.`,
    ...advise(...fixes),
  }
}

/** `written` and `known` are as they stand in code. */
export function unknownMember(written: string, owner: string, known: readonly string[]): Problem {
  const suggestion = written.startsWith("'") ? nearest(written, known) : undefined
  const listed = known.length > 0 ? `Use ${listOf(known, 'or')}.` : `Use a value of ${owner}.`
  return {
    code: 'unmapped-value',
    message: `${written} is not a value of ${owner}.`,
    ...advise(
      suggestion === undefined
        ? listed
        : correcting(`Did you mean ${suggestion}?`, written.slice(1, -1), suggestion.slice(1, -1)),
    ),
  }
}

export const ambiguousValue = (subject: Subject, key: string, partners: readonly string[]): Problem => ({
  code: 'ambiguous-source',
  message: `${keyOf(key)} of ${subject.sourceType} could become ${listOf(partners, 'or')} in ${place(subject)}.`,
  ...choices(partners.map((partner) => settingOn(subject, 'Choose one', { values: { [key]: partner } }))),
})

export const unmappedVariant = (subject: Subject, reason: string, isObject: boolean): Problem => ({
  code: 'unmapped-variant',
  message: `${subject.sourceType} ${reason} ${place(subject)}.`,
  ...advise(
    isObject && `Name its mapper:  variants: [defineMapper<${subject.sourceCode ?? 'Source'}, …>()]`,
    `Or convert it:  uses: [${signature(subject, 'value')}]`,
  ),
})

/** For a source that may also be something that does map. Any other mapper would always throw. */
export const orThrowing = ({ advice }: Problem): Partial<Problem> =>
  advice ? advise(...advice, setting('Or throw at run time', { unknownVariant: "'throw'" })) : {}

export const indistinctMembers = (subject: Subject): Problem => ({
  code: 'unmapped-variant',
  message: `The members of ${subject.sourceType} cannot be told apart for ${place(subject)}.`,
  fix: `Give each member a literal tag, or convert it:  ${converter(subject)}`,
})

export const ambiguousConverter = (subject: Subject, names: readonly string[]): Problem => ({
  code: 'ambiguous-converter',
  message: `${listOf(names)} fit ${subject.label} (${subject.sourceType} to ${subject.targetType}) equally well.`,
  ...(subject.path === ''
    ? advise('Remove all but one of them.')
    : choices(
        names.map((name) =>
          tentative(
            settingOn(subject, 'Choose one', { using: name }),
            `Choose one:  ${option(subject, `using: ${isBrief(name) ? name : '…'}`)}`,
          ),
        ),
      )),
})

export const missingContext = (subject: Subject, name: string, wanted: string, given?: string): Problem => ({
  code: 'missing-context',
  message: `${name} needs a context of type ${shortened(wanted)} for ${subject.label}, but this mapper's is ${given === undefined ? 'not declared' : shortened(given)}.`,
  ...advise({
    words: `Declare it as the third type argument:  <Source, Target, ${isBrief(wanted) ? wanted : 'Context'}>`,
    title: 'Declare the context',
    change: { kind: 'context', type: wanted, owner: name },
    isCertain: true,
  }),
})

export const unresolvedType = (subject: Subject, type: string): Problem => ({
  code: 'unresolved-type',
  message: `${subject.label} rests on ${type === 'any' ? 'a type that' : `the type ${shortened(type)}, which`} does not resolve.`,
  unresolved: type,
  fix: IS_PLUG_N_PLAY
    ? PLUG_N_PLAY_FIX
    : "Mend its import or its name. If the import uses an alias, declare that in the tsconfig's paths.",
})

export const openGeneric = (subject: Subject, type: string): Problem => ({
  code: 'open-generic',
  message: `${subject.label} rests on ${shortened(type)}, which is not known at build time.`,
  fix: 'Define the mapper where the type is concrete, and pass it in as a function for `uses`.',
})

function cutLabel(label: string): string {
  return label.length > LONGEST_LABEL ? `${label.slice(0, LONGEST_LABEL).replace(/\.[^.]*$/, '')}…` : label
}

export const limitExceeded = (subject: Subject, limit: string): Problem => ({
  code: 'limit-exceeded',
  message: `${cutLabel(subject.label)} ${limit}. A generic type that grows at each level never ends.`,
  fix: 'Stop at the field that grows, with a function or with { ignore: true }.',
})
