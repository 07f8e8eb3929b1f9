// The catalogue's messages about fields and how objects are made.
import {
  type Advice,
  advise,
  choices,
  choose,
  correcting,
  dropping,
  ignoring,
  mappingFrom,
  saying,
  setting,
  settingOn,
  type Settings,
  tentative,
} from './advice.js'
import type { Problem, Subject } from './diagnostic.js'
import { keyOf, listOf, quote, rule, shortened, signature } from './wording.js'

const NOT_COMMON = ' Only some of its members have that field.'

/** The source path `from` and the target path `to` are a related object and its `key`, either way round. */
export interface Relation {
  readonly from: string
  readonly to: string
  readonly key: string
}

/** What might fill a field that has no source. Its paths are from the root. */
export interface Lead {
  readonly path?: string
  readonly relation?: Relation
  /** Options of the mapper that would find it, and others like it. */
  readonly options?: Settings
  /** The nested object that has all the missing fields. */
  readonly spread?: string
  /** `options` or `spread` would fill other fields too. */
  readonly isCommon?: boolean
  /** The source is a union, and only some of its members have the field. */
  readonly isPartial?: boolean
  /** No rule of `fields` reaches the field. */
  readonly takesNoRules?: boolean
}

function referring({ from, to, key }: Relation): Advice {
  return settingOn({ path: to }, `Refer to it by its ${key}`, { from: quote(from), reference: quote(key) })
}

export function unmappedTarget(subject: Subject, isOptional: boolean, lead: Lead): Problem {
  const { path, relation, options, spread, isCommon } = lead
  const byFunction = `Map it:  ${rule(subject, '(source) => …')}`
  const guess = relation ? referring(relation) : path === undefined ? undefined : mappingFrom(subject, 'Map it', path)
  const forOne = guess ? { ...guess, otherwise: byFunction } : byFunction
  const forAll =
    spread === undefined
      ? options && setting('Or match all such names', options)
      : setting('Or take the fields of that object', { spread: [quote(spread)] })
  return {
    code: isOptional ? 'unmapped-optional-target' : 'unmapped-target',
    message: `${subject.label} (${subject.targetType}) has no source in ${subject.sourceType}.${lead.isPartial ? NOT_COMMON : ''}`,
    ...(lead.takesNoRules
      ? advise('Make the field optional, or make the whole value with a function in uses.')
      : advise(forOne, forAll && { ...forAll, isPreferred: isCommon }, ignoring(subject))),
    isGroupable: isOptional,
  }
}

export const unwritableTarget = (subject: Subject): Problem => ({
  code: 'unmapped-target',
  message: `${subject.label} (${subject.targetType}) is readonly and no constructor sets it, so it would stay undefined.`,
  ...advise('Make it a constructor parameter, or remove readonly.', ignoring(subject)),
})

/** `meant` is the target path that it was likely meant for. */
export const unmappedSource = (subject: Subject, name: string, path: string, meant?: Relation | string): Problem => ({
  code: 'unmapped-source',
  message: `${subject.sourceType}.${name} is not used by any field of ${subject.targetType}.`,
  ...advise(
    {
      ...setting('Map it to a field, or pass over it', { ignoreSource: [quote(path)] }),
      title: `Pass over it: ignoreSource: [${quote(path)}]`,
    },
    meant && {
      ...tentative(
        typeof meant === 'string'
          ? settingOn({ path: meant }, `If ${meant} is meant`, { from: quote(path) })
          : referring(meant),
      ),
      isPreferred: true,
    },
  ),
})

/** `key` is the whole key of `fields`, if the name is part of one. */
export const unknownTarget = (name: string, owner: string, known: readonly string[], key?: string): Problem => ({
  code: 'unknown-field',
  message: `${owner} has no field ${quote(name)} that can be written.`,
  ...advise(choose(name, known, key === undefined ? 'value' : undefined), key !== undefined && dropping(key)),
})

export const unknownSource = (path: string, name: string, owner: string, known: readonly string[]): Problem => ({
  code: 'unknown-field',
  message: `${owner} has no field ${quote(name)}${path === name ? '' : `, which the path ${quote(path)} reads`}.`,
  ...advise(choose(name, known, 'value')),
})

export const bracketsInPath = (path: string, dotted: string): Problem => ({
  code: 'unknown-field',
  message: `${quote(path)} is not a path: its steps are joined by dots alone, and are guarded where they may be absent.`,
  ...advise(correcting(`Write ${quote(dotted)}.`, path, dotted, 'value')),
})

export const fieldOfSomeMembers = (subject: Subject, path: string, name: string): Problem => ({
  code: 'unknown-field',
  message: `${subject.sourceType} has no common field ${quote(name)}, which the path ${quote(path)} reads.${NOT_COMMON}`,
  fix: `Tell them apart in a function:  ${rule(subject, '(source) => …')}`,
})

export const ambiguousSource = (subject: Subject, paths: readonly string[]): Problem => ({
  code: 'ambiguous-source',
  message: `${subject.label} (${subject.targetType}) could come from ${listOf(paths, 'or')} in ${subject.sourceType}.`,
  ...choices(paths.map((path) => mappingFrom(subject, 'Choose one', path))),
})

export const dependencyCycle = (names: readonly string[], path: string): Problem => ({
  code: 'dependency-cycle',
  message: `These fields wait for each other: ${names.join(' → ')}.`,
  ...advise(
    saying(
      `Take ${quote(names[1]!)} out of the dependsOn of ${keyOf(names[0]!)}.`,
      `Let ${names[0]} not wait for ${names[1]}`,
      {
        kind: 'remove',
        within: ['fields', path],
        names: ['dependsOn'],
        entry: quote(names[1]!),
      },
    ),
  ),
})

function supply(subject: Subject): string {
  return subject.path === '' ? 'create: (source) => …' : `uses: [${signature(subject, 'source')}]`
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
  message: `${subject.targetType} can be made by ${listOf(
    overloads.map((each) => shortened(each)),
    'or',
  )}.`,
  fix: `Put /** @default */ on one constructor, or say how to make it:  ${supply(subject)}`,
})

export const ambiguousBuilder = (subject: Subject, starts: readonly string[]): Problem => ({
  code: 'ambiguous-constructor',
  message: `${subject.targetType} has builders in ${listOf(starts)}.`,
  ...choices(starts.map((start) => setting('Choose one', { builder: { create: quote(start) } }))),
})
