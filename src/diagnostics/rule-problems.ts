// The catalogue's messages from the verifier.
import { advise, type Change, correcting, saying } from './advice.js'
import type { Problem, Subject } from './diagnostic.js'
import { quote, shortened } from './wording.js'

export const THE_DEFAULT = 'the default'

export const disobeyed = (name: string, path: string, branch: string | undefined, type: string): Problem => ({
  code: 'conflicting-options',
  message: `The ${name} of ${quote(path)} cannot hold for ${branch ? `${branch} (${shortened(type)})` : shortened(type)}, which would let that field through.`,
  fix:
    name === 'when' && branch === THE_DEFAULT
      ? 'Let the condition accept an absent source, or take that field out of the default.'
      : `Leave that field out there, or map to a plain type that Mapwright can rebuild. Or remove the ${name}.`,
})

/** What an option needs in order to do anything. */
const NEEDS: Readonly<Record<string, string>> = {
  dateFormat: 'a date that becomes text, or text that becomes a date',
  numberFormat: 'a number that becomes text, or text that becomes a number',
  locale: 'a dateFormat or a numberFormat',
  timeZone: 'a dateFormat, or text that becomes a date',
  blank: 'a source that is text or a file',
  rename: 'an enum or a union of literals',
  onNull: 'a source that may be absent',
  onNullCollection: 'a collection that may be absent',
  collections: 'a collection that is there already, or an adder',
  copy: 'a value with the same type on both sides',
  keys: 'a map or a record',
  reference: 'a key on one side, and an object that has it on the other',
  nullChecks: 'a source that may be absent',
  immutable: 'an updater',
  check: 'a value that is not a constant',
  mergeBy: 'a list in an updater',
  keyBy: 'a list on one side, and a record or a map on the other',
  epoch: 'a Date that becomes a number, or a number that becomes a Date',
  encoding: "text on one side, and on the other a Uint8Array, a Buffer or an ArrayBuffer, or for 'json' any data",
  naming: 'a name that matches only loosely',
  flatten: 'a name that matches only when it is flattened',
  maxDepth: 'a recursive type',
  builder: 'a class with a builder',
  beforeBuild: 'a class with a builder',
  unknownVariant: 'a subclass or a member with no mapping',
  uses: 'a value that it accepts, for a target that its result fits',
  variants: "a subtype of a source, and a result that fits that source's target",
  prototypes: 'a pair of objects whose types extend its own',
  whenEach: 'a field whose source its first parameter accepts',
  spread: 'a target field that only that object has',
  ignoreSource: 'a source field that nothing reads. To keep a field out of the result, give it ignore',
}

export function unusedRule(
  name: string,
  entry: string | undefined,
  path: string | undefined,
  subject: Subject | undefined,
): Problem {
  const what = entry === undefined ? (name === 'compute' ? 'The function' : name) : `${entry} in ${name}`
  const place = path === undefined ? 'in this mapper' : `on ${quote(path)}`
  const where = subject ? `on ${subject.label}, which maps ${subject.sourceType} to ${subject.targetType}` : place
  const removal = `Remove ${entry ?? (name === 'compute' ? 'it' : name)}${path === undefined ? '' : ', or move it to the field that it is meant for'}.`
  const within = path === undefined ? [] : ['fields', path]
  const change: Change =
    entry === undefined
      ? { kind: 'drop', keys: (name === 'compute' || name === 'from') && path ? [name, path] : [name] }
      : { kind: 'remove', within, names: [name === 'ignoreEverywhere' ? 'ignore' : name], entry }
  return {
    code: 'unused-rule',
    message: `${what} has no effect ${where}.`,
    ...advise(
      saying(removal, `Remove ${entry ?? (name === 'compute' ? 'the rule' : name)}`, change),
      NEEDS[name] && `It needs ${NEEDS[name]}.`,
    ),
  }
}

/** Removing it is not offered: the field that was meant would then come out with no warning. */
export const misspeltIgnore = (written: string, meant: string): Problem => ({
  code: 'unused-rule',
  message: `${quote(`**.${written}`)} in ignore has no effect in this mapper.`,
  ...advise(correcting(`Did you mean ${quote(`**.${meant}`)}?`, written, meant)),
})

const OUR_FAULT = 'This is a fault in Mapwright: please report it. Until then, map that value with a function.'

export const forgottenField = (owner: string, name: string): Problem => ({
  code: 'unmapped-target',
  message: `${owner}.${name} would be left without a value.`,
  fix: OUR_FAULT,
})

export const undeclaredField = (owner: string, name: string): Problem => ({
  code: 'unknown-field',
  message: `${owner} would get the field ${quote(name)}, which it does not declare.`,
  fix: OUR_FAULT,
})

export const untrimmedValue = (type: string): Problem => ({
  code: 'no-conversion',
  message: `A value of the type ${type} would be passed on with whatever else it holds.`,
  fix: OUR_FAULT,
})
