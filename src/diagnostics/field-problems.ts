// The catalogue's messages about fields and how objects are made.
import { advise, choose, ignoring, mappingFrom, setting } from './advice.js'
import type { Problem, Subject } from './diagnostic.js'
import { keyOf, listOf, option, quote, rule } from './wording.js'

const NOT_COMMON = ' Only some of its members have that field.'

/** What might fill a field that has no source. */
export interface Lead {
  /** From the root of the source. */
  readonly path?: string
  /** A mapper option that would find it, and others like it. */
  readonly option?: string
  /** The source is a union, and only some of its members have the field. */
  readonly isPartial?: boolean
}

export function unmappedTarget(subject: Subject, isOptional: boolean, lead: Lead): Problem {
  const fixes = [
    lead.path === undefined ? `Map it:  ${rule(subject, '(source) => …')}` : mappingFrom(subject, 'Map it', lead.path),
    ...(lead.option ? [`Or match all such names:  ${lead.option}`] : []),
    ...(isOptional ? [ignoring(subject)] : []),
  ]
  return {
    code: isOptional ? 'unmapped-optional-target' : 'unmapped-target',
    message: `${subject.label} (${subject.targetType}) has no source in ${subject.sourceType}.${lead.isPartial ? NOT_COMMON : ''}`,
    ...advise(...fixes),
  }
}

export const unwritableTarget = (subject: Subject): Problem => ({
  code: 'unmapped-target',
  message: `${subject.label} (${subject.targetType}) is readonly and no constructor sets it, so it would stay undefined.`,
  fix: `Make it a constructor parameter, or remove readonly.\nOr leave it out:  ${option(subject, 'ignore: true')}`,
})

export const unmappedSource = (subject: Subject, name: string, path: string): Problem => ({
  code: 'unmapped-source',
  message: `${subject.sourceType}.${name} is not used by any field of ${subject.targetType}.`,
  ...advise(setting('Map it to a field, or pass over it', { ignoreSource: [quote(path)] })),
})

export const unknownTarget = (name: string, owner: string, known: readonly string[]): Problem => ({
  code: 'unknown-field',
  message: `${owner} has no field ${quote(name)} that can be written.`,
  ...advise(choose(name, known)),
})

export const unknownSource = (path: string, name: string, owner: string, known: readonly string[]): Problem => ({
  code: 'unknown-field',
  message: `${owner} has no field ${quote(name)}${path === name ? '' : `, which the path ${quote(path)} reads`}.`,
  ...advise(choose(name, known, 'value')),
})

export const bracketsInPath = (path: string, dotted: string): Problem => ({
  code: 'unknown-field',
  message: `${quote(path)} is not a path: its steps are joined by dots alone, and are guarded where they may be absent.`,
  fix: `Write ${quote(dotted)}.`,
})

export const fieldOfSomeMembers = (subject: Subject, path: string, name: string): Problem => ({
  code: 'unknown-field',
  message: `${subject.sourceType} has no common field ${quote(name)}, which the path ${quote(path)} reads.${NOT_COMMON}`,
  fix: `Tell them apart in a function:  ${rule(subject, '(source) => …')}`,
})

export const ambiguousSource = (subject: Subject, paths: readonly string[]): Problem => ({
  code: 'ambiguous-source',
  message: `${subject.label} (${subject.targetType}) could come from ${listOf(paths, 'or')} in ${subject.sourceType}.`,
  fix: `Choose one:  ${rule(subject, quote(paths[0]!))}`,
})

export const dependencyCycle = (names: readonly string[]): Problem => ({
  code: 'dependency-cycle',
  message: `These fields wait for each other: ${names.join(' → ')}.`,
  fix: `Take ${quote(names[1]!)} out of the dependsOn of ${keyOf(names[0]!)}.`,
})

function supply(subject: Subject): string {
  return subject.path === ''
    ? 'create: (source) => …'
    : `uses: [(source: ${subject.sourceType}): ${subject.targetType} => …]`
}

export const cannotConstruct = (subject: Subject, reason: string): Problem => ({
  code: 'cannot-construct',
  message: `${subject.label} cannot be made: ${subject.targetType} ${reason}.`,
  fix: `Say how to make it:  ${supply(subject)}`,
})

export const unreachableClass = (subject: Subject, name: string): Problem => ({
  code: 'cannot-construct',
  message: `${subject.label} needs ${name} at run time, but no module exports it as a value.`,
  fix: `Export it:  export class ${name}\nOr say how to make it:  ${supply(subject)}`,
})

export const unreachablePackageClass = (subject: Subject, name: string): Problem => ({
  code: 'cannot-construct',
  message: `${subject.label} needs ${name} at run time, but no package that is imported here exports it as a value.`,
  fix: `Import it from the entry that does:  import type { ${name} } from '…'\nOr say how to make it:  ${supply(subject)}`,
})

export const ambiguousConstructor = (subject: Subject, overloads: readonly string[]): Problem => ({
  code: 'ambiguous-constructor',
  message: `${subject.targetType} can be made by ${listOf(overloads, 'or')}.`,
  fix: `Put /** @default */ on one constructor, or say how to make it:  ${supply(subject)}`,
})

export const ambiguousBuilder = (subject: Subject, starts: readonly string[]): Problem => ({
  code: 'ambiguous-constructor',
  message: `${subject.targetType} has builders in ${listOf(starts)}.`,
  fix: `Choose one:  builder: { create: ${quote(starts[0]!)} }`,
})
