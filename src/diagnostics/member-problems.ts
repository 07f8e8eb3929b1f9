// The catalogue's messages about guesses, and about values that would be lost without a word.
import { advise, correcting, ignoring, mappingFrom, setting, settingOn } from './advice.js'
import type { Problem, Subject } from './diagnostic.js'
import { option, quote, rule } from './wording.js'

export const guessedPresence = (subject: Subject, test: string): Problem => ({
  code: 'guessed-member',
  message: `${subject.label} is left out where ${test}() gives false, though its source is never absent by its type.`,
  ...advise(
    settingOn(subject, 'If that is meant', { control: { presence: 'true' } }),
    settingOn(subject, 'If not', { control: { presence: 'false' } }),
  ),
})

export const guessedSetter = (subject: Subject, method: string, isCalled: boolean, from: string): Problem => ({
  code: 'guessed-member',
  message: isCalled
    ? `${subject.label} is set by calling ${method}(), which looks like a setter but has no field of its name.`
    : `${subject.label} is not set: ${method}() may give a new instance and has no field of its name, so it may be no setter.`,
  ...advise(mappingFrom(subject, 'If it is a setter', from), ignoring(subject, 'If not')),
})

/** `meant` is a declared field with a name much like it. */
export const guessedKey = (subject: Subject, path: string, meant: string | undefined): Problem => ({
  code: 'guessed-member',
  message: `${subject.label} is not declared in ${subject.sourceType}, so it is looked up through the index signature.`,
  ...advise(
    meant !== undefined && mappingFrom(subject, `If ${meant} is meant`, meant),
    mappingFrom(subject, 'If the key can be there', path),
    ignoring(subject, 'If not'),
  ),
})

export const defaultWithoutSource = (subject: Subject): Problem => ({
  code: 'unmapped-optional-target',
  message: `${subject.label} (${subject.targetType}) has no source in ${subject.sourceType}, so it always gets its default.`,
  ...advise(
    correcting(`If that is meant:  ${option(subject, 'value: …')}`, 'default', 'value', 'key'),
    `Or name its source:  ${option(subject, 'from: …, default: …')}`,
  ),
})

export const untakenSource = (subject: Subject): Problem => ({
  code: 'unmapped-optional-target',
  message: `${subject.label} has a value in ${subject.sourceType}, but no constructor, setter or writable field takes it.`,
  ...advise('Make it a constructor parameter or a writable field.', ignoring(subject)),
})

export const alwaysLacking = (subject: Subject): Problem => ({
  code: 'unmapped-target',
  message: `${subject.label} (${subject.targetType}) has no source in ${subject.sourceType}. Its object is always made anew, so the updater throws.`,
  fix: `Map it:  ${rule(subject, '(source) => …')}\nOr update the elements that are there, with mergeBy.`,
})

export const withheldTarget = (subject: Subject, name: string): Problem => ({
  code: 'unmapped-target',
  message: `${subject.label} (${subject.targetType}) is required, but is kept out: the mapper in inverseOf does not read it, or an inherited rule ignores its parent.`,
  ...advise(
    {
      ...mappingFrom(subject, 'To write it all the same', name),
      otherwise: `Map it:  ${rule(subject, '(source) => …')}`,
    },
    ignoring(subject),
  ),
})

export const cannotEmpty = (subject: Subject): Problem => ({
  code: 'lossy-conversion',
  message: `${subject.label} keeps its old elements: its class has no clear(), removeAll(), delete() or remove().`,
  ...advise('Give it one of these methods.', settingOn(subject, 'Or, if adding is meant', { collections: "'append'" })),
})

export const cannotReplace = (subject: Subject): Problem => ({
  code: 'no-conversion',
  message: `${subject.label} (${subject.targetType}) cannot be assigned, so it takes no new value. Only its fields can be written.`,
  fix: `Give it rules for its fields, such as ${quote(`${subject.path}.name`)}.\nOr make it a writable field.`,
})

export const readonlyTarget = (subject: Subject, name: string): Problem => ({
  code: 'unmapped-source',
  message: `${name} is not used by any field of ${subject.targetType}, whose ${name} is readonly.`,
  // The first is no suggestion: the callers of an updater would go on, and drop the new object.
  ...advise(
    'To get a new object with the change:  immutable: true',
    setting('Or leave it as it is', { ignore: [quote([subject.path, name].filter(Boolean).join('.'))] }),
  ),
})
