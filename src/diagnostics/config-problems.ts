// The catalogue's messages about a call and its config.
import { advise, choose, correcting, dropping, saying, unspoken } from './advice.js'
import type { Problem, Subject } from './diagnostic.js'
import { nearest } from './suggest.js'
import { listOf, quote, shortened } from './wording.js'

export const syntaxError = (message: string): Problem => ({
  code: 'syntax-error',
  message,
  fix: 'Mend the syntax. No mapper can be compiled from a file that does not parse.',
})

export const extensionFailed = (name: string, hook: string, reason: string): Problem => ({
  code: 'extension-failed',
  message: `The extension ${quote(name)} threw in ${hook}: ${reason}`,
  fix: 'Mend it, or take it out of extensions. A hook with no answer returns undefined.',
})

export const missingTypeArguments = (callee: string): Problem => ({
  code: 'unresolved-type',
  message: `${callee} needs its source and target as type arguments.`,
  fix: `Name both:  ${callee}<Source, Target>()\nIf they are there, another plugin removed them: put Mapwright before it.`,
})

export const untypedEntry = (name: string, option: string): Problem => ({
  code: 'unresolved-type',
  message: `${name} in ${option} has no known type, so it is not known what it converts.`,
  fix: 'Mend its import, or declare its type:  Mapper<Source, Target>',
  unresolved: true,
})

export const untypedResult = ({ label, targetCode = 'Result' }: Subject): Problem => ({
  code: 'unresolved-type',
  message: `${label} comes from a function whose result has no known type.`,
  fix: `Mend the error in it, or declare what it returns:  (…): ${targetCode} => …`,
  unresolved: true,
})

export const unknownOption = (name: string, known: readonly string[], where: string): Problem => ({
  code: 'unknown-option',
  message: `${quote(name)} is not an option of ${where}.`,
  ...advise(choose(name, known, 'key'), nearest(name, known) === undefined && dropping(name)),
})

export const fixedSeverity = (code: string): Problem => ({
  code: 'unknown-option',
  message: `${quote(code)} is always an error, so report cannot change it.`,
  ...advise(
    saying('Remove it from report, and follow the fix that the error gives.', `Remove ${quote(code)}`, {
      kind: 'remove',
      within: ['report'],
      names: [code],
    }),
  ),
})

export const belongsInDefaults = (name: string, where: string): Problem => ({
  code: 'unknown-option',
  message: `${quote(name)} is an option of a mapper, not of ${where}.`,
  fix: `To set it for every mapper:  defaults: { ${name}: … }`,
})

export const unknownExport = (name: string, meant: string): Problem => ({
  code: 'unresolved-type',
  message: `mapwright has no ${name === 'default' ? 'default export' : `export named ${quote(name)}`}.`,
  fix: `Import it by name:  import { ${meant} } from 'mapwright'`,
})

export const unknownChoice = (name: string, given: unknown, choices: readonly string[]): Problem => ({
  code: 'unknown-option',
  message: `${name} cannot be ${typeof given === 'string' ? quote(given) : String(given)}.`,
  ...advise(choose(String(given), choices, 'value')),
})

export const wrongValue = (name: string, expected: string): Problem => ({
  code: 'unknown-option',
  message: `${name} has a value of the wrong kind.`,
  fix: `Give it ${expected}.`,
})

export const notStatic = (name: string, type: string): Problem => ({
  code: 'config-not-static',
  message: `${name} must be known at build time, but its type is ${shortened(type)}.`,
  fix:
    'Write it out here, or declare it as a constant with `as const`.' +
    (name === 'the config' ? '\nIf this is the data, pass it to the function that this call returns.' : ''),
})

export const notASelector = (name: string): Problem => ({
  code: 'config-not-static',
  message: `A function in ${name} must be a plain property chain whose text is in this project, such as (user) => user.address.city.`,
  fix: `Write the chain alone, or the path as text. To compute the value, make the function the field's whole rule, or move the work to using.`,
})

export const listAndElement = (name: string): Problem => ({
  code: 'ambiguous-converter',
  message: `The function in ${name} uses its parameter both as the list and as one of its elements.`,
  fix: "Write the parameter's type, and mend the uses that do not fit it.",
})

export const notAMapper = (name: string): Problem => ({
  code: 'config-not-static',
  message: `${name} needs a mapper whose define call is in this project's source.`,
  fix: 'Name the const that holds the mapper. From a published package, share an `as const` preset instead.',
})

export const conflictingOptions = (field: string, one: string, others: readonly string[]): Problem => ({
  code: 'conflicting-options',
  message: `The rule for ${quote(field)} has ${one}, which rules out ${listOf(others)}.`,
  ...advise(
    `Remove ${one}, or remove ${listOf(others)}.`,
    // The first suggestion is the one that people take, and it must not bring an ignored field back.
    ...(one === 'ignore' ? [others, [one]] : [[one], others]).map((names) =>
      unspoken(saying('', `Remove ${listOf(names)}`, { kind: 'remove', within: ['fields', field], names })),
    ),
  ),
})

export const repeatedKey = (key: string, canJoin: boolean): Problem => ({
  code: 'unused-rule',
  message: `${quote(key)} is written twice, so this one has no effect.`,
  ...advise(
    canJoin
      ? saying('Move what it holds into the last one.', `Join the two ${quote(key)}`, { kind: 'join' })
      : saying('Remove one of them.', `Remove the ${quote(key)} that has no effect`, { kind: 'drop', keys: [key] }),
  ),
})

export const severalSourcesNeedUsing = (field: string): Problem => ({
  code: 'conflicting-options',
  message: `The rule for ${quote(field)} has several sources and nothing that joins them.`,
  fix: 'Add a function that takes them in order:  using: (first, second) => …',
})

export const circularConfig = (name: string): Problem => ({
  code: 'dependency-cycle',
  message: `${name} leads back to a mapper that is still being read.`,
  fix: 'Move what the mappers share into a preset, and let each extend that.',
})

export const presetNotExported: Problem = {
  code: 'config-not-static',
  message: "This module is the project's preset, but has no default export.",
  fix: 'Add one:  export default { … } as const',
}

export const circularPreset = (names: readonly string[]): Problem => ({
  code: 'dependency-cycle',
  message: `This mapper needs ${names.join(' and ')}, but the preset needs this module first in order to load.`,
  fix: "Name that in this mapper's own config too, or move the mapper into the preset's module, or let the preset read its list later:  uses: () => [ … ]",
})

export const circularImport = (name: string, home: string, user: string, used: string): Problem => ({
  code: 'dependency-cycle',
  message: `This mapper needs ${name} from ${home}, which closes a circle of imports: ${user} uses ${used} while it loads. The program can fail at its start.`,
  fix: `Move ${name} into a module that does not load this one, or move the mapper into a module that ${home} does not load.`,
})

export const invalidFormat = (name: string, written: string, reason: string, fix: string, meant?: string): Problem => ({
  code: 'invalid-format',
  message: `${name} ${quote(written)} ${reason}.`,
  ...advise(meant === undefined ? fix : correcting(fix, written, meant, 'value')),
})
