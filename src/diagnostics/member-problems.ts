// The catalogue's messages about guesses, and about values that would be lost without a word.
import type { Problem, Subject } from './diagnostic.js'
import { option, quote, rule } from './wording.js'

export const guessedPresence = (subject: Subject, test: string): Problem => ({
  code: 'guessed-member',
  message: `${subject.label} is left out where ${test}() gives false, though its source is never absent by its type.`,
  fix: `If that is meant:  ${option(subject, 'control: { presence: true }')}\nIf not:  ${option(subject, 'control: { presence: false }')}`,
})

export const guessedSetter = (subject: Subject, method: string, isCalled: boolean): Problem => ({
  code: 'guessed-member',
  message: isCalled
    ? `${subject.label} is set by calling ${method}(), which looks like a setter but has no field of its name.`
    : `${subject.label} is not set: ${method}() may give a new instance and has no field of its name, so it may be no setter.`,
  fix: `If it is a setter:  ${rule(subject, quote(method))}\nIf not:  ${option(subject, 'ignore: true')}`,
})

/** `meant` is a declared field with a name much like it. */
export const guessedKey = (subject: Subject, path: string, meant: string | undefined): Problem => ({
  code: 'guessed-member',
  message: `${subject.label} is not declared in ${subject.sourceType}, so it is looked up through the index signature.`,
  fix: [
    ...(meant === undefined ? [] : [`If ${meant} is meant:  ${rule(subject, quote(meant))}`]),
    `If the key can be there:  ${rule(subject, quote(path))}`,
    `If not:  ${option(subject, 'ignore: true')}`,
  ].join('\n'),
})

export const defaultWithoutSource = (subject: Subject): Problem => ({
  code: 'unmapped-optional-target',
  message: `${subject.label} (${subject.targetType}) has no source in ${subject.sourceType}, so it always gets its default.`,
  fix: `If that is meant:  ${option(subject, 'value: …')}\nOr name its source:  ${option(subject, 'from: …, default: …')}`,
})

export const untakenSource = (subject: Subject): Problem => ({
  code: 'unmapped-optional-target',
  message: `${subject.label} has a value in ${subject.sourceType}, but no constructor, setter or writable field takes it.`,
  fix: `Make it a constructor parameter or a writable field.\nOr leave it out:  ${option(subject, 'ignore: true')}`,
})

export const alwaysLacking = (subject: Subject): Problem => ({
  code: 'unmapped-target',
  message: `${subject.label} (${subject.targetType}) has no source in ${subject.sourceType}. Its object is always made anew, so the updater throws.`,
  fix: `Map it:  ${rule(subject, '(source) => …')}\nOr update the elements that are there, with mergeBy.`,
})

export const withheldTarget = (subject: Subject, name: string): Problem => ({
  code: 'unmapped-target',
  message: `${subject.label} (${subject.targetType}) is required, but is kept out: the mapper in inverseOf does not read it, or an inherited rule ignores its parent.`,
  fix: `To write it all the same:  ${rule(subject, quote(name))}`,
})

export const cannotEmpty = (subject: Subject): Problem => ({
  code: 'lossy-conversion',
  message: `${subject.label} keeps its old elements: its class has no clear(), removeAll(), delete() or remove().`,
  fix: `Give it one of these methods.\nOr, if adding is meant:  ${option(subject, "collections: 'append'")}`,
})

export const cannotReplace = (subject: Subject): Problem => ({
  code: 'no-conversion',
  message: `${subject.label} (${subject.targetType}) cannot be assigned, so it takes no new value. Only its fields can be written.`,
  fix: `Give it rules for its fields, such as ${quote(`${subject.path}.name`)}.\nOr make it a writable field.`,
})

export const readonlyTarget = (subject: Subject, name: string): Problem => ({
  code: 'unmapped-source',
  message: `${name} is not used by any field of ${subject.targetType}, whose ${name} is readonly.`,
  fix: `To get a new object with the change:  immutable: true\nOr leave it as it is:  ignore: [${quote([subject.path, name].filter(Boolean).join('.'))}]`,
})
