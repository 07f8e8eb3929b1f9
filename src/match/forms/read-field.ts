// A key that a field looks up in a form is read as the field's type asks: as one value, as a list or as a nested form.
import { givers, type RuleTree, split } from '../../config/rule-tree.js'
import { type BranchAccess, type Form, formOf, isFile, type Layout } from '../../model/forms.js'
import { readableFields } from '../../model/readable-members.js'
import { writableMembers } from '../../model/writable-members.js'
import { mapAll } from '../../support/lazy.js'
import type { ObjectShape, Shape } from '../../types/shape.js'
import { BOOLEAN, isTop, mayBeAbsent, membersOf, orUndefined, present, signaturesOf } from '../../types/shapes.js'
import { pathsOf } from '../fields/placing.js'
import type { Sourced } from '../fields/steps.js'
import type { Value } from '../mapping.js'
import { obeying } from '../nodes.js'
import { isInParser, type Pair } from '../pair.js'
import { mayBeBlank, skipsBlank, unlessBlank } from './blank.js'
import { canMake, elementOf, layoutOf, listOf, oneOrMany, optional, type Reading, valueFor } from './layout.js'
import { fullKey, nestedForm } from './nested-form.js'

type Read = Extract<Value, { kind: 'read' }>

/** The read of one key of a form. */
interface KeyRead {
  readonly read: Read
  readonly key: string
  readonly owner: ObjectShape
  readonly form: Form
}

export interface FieldRead {
  readonly declared: Shape
  /** The rules for the fields inside it. */
  readonly below: RuleTree
  /** An object is read even if it has no key, since other rules may fill it. */
  readonly isAlwaysThere?: boolean
}

/** A source as its field reads it. */
export interface FieldSource extends Sourced {
  readonly layout?: Layout['kind']
}

function keyReadOf({ value, isLookedUp }: Sourced): KeyRead | undefined {
  if (value.kind !== 'read' || !isLookedUp || !('key' in value.access) || value.access.kind === 'property')
    return undefined
  const owner = present(value.holder.shape)
  const form = formOf(owner)
  return form && { read: value, key: String(value.access.key), owner: owner as ObjectShape, form }
}

export function readField(source: Sourced, field: FieldRead, pair: Pair): FieldSource {
  const named = withKeyNamed(source, pair)
  const whole = keyReadOf(source)
  if (!whole) return filled(named, pair)
  const found = bySteps(whole, pair)
  const reading = readingFor(found, source.path, field, pair)
  const marked = { ...named, isSubmitted: found.form.isSubmitted }
  if (!reading) return filled(marked, pair)
  const { layout } = reading
  const isList = layout.kind === 'list' || layout.kind === 'oneOrMany'
  // With no key, a list is empty and an object lacks its fields, unless the field can do without them.
  const mayLack = mayBeAbsent(isList ? field.declared : pair.target) || !!pair.rules.own.default || !!pair.update
  const isThere = layout.kind !== 'value' && (!isList || elementOf(present(field.declared))) && !mayLack
  const given = isThere || field.isAlwaysThere ? reading : optional(reading)
  const value = readAs(found, given, field, pair)
  const isFilled = layout.kind !== 'value' || (value.access.kind === 'form' && value.access.skipsBlank)
  return { ...(isFilled ? { ...marked, value } : filled({ ...marked, value }, pair)), layout: layout.kind }
}

/** The source, or `undefined` if it is blank. */
export function filled(source: Sourced, pair: Pair): Sourced {
  if (!mayBeBlank(source.value.shape, pair)) return source
  return { ...source, value: unlessBlank(source.value, pair), isLookedUp: true }
}

/** A value that is absent just when the source is, whatever its field reads it as. */
export function presenceOf(source: Sourced, pair: Pair): Sourced {
  const whole = keyReadOf(source)
  if (!whole || whole.form.kind === 'record') return filled(source, pair)
  const reading = { layout: { kind: 'optional' }, shape: orUndefined(BOOLEAN) } as const
  return { ...source, value: readAs(bySteps(whole, pair), reading, undefined, pair) }
}

function withKeyNamed(source: Sourced, pair: Pair): Sourced {
  const { value, isLookedUp } = source
  if (!isLookedUp || value.kind !== 'read' || !('key' in value.access) || isInParser(pair)) return source
  const key = fullKey(present(value.holder.shape), String(value.access.key), pair)
  return key === pair.position.blame.field || value.access.kind === 'property' ? source : { ...source, key }
}

/** The rule `'home.city'` reads `home[city]` too. A column or a variable just has a dot in its name. */
function bySteps(found: KeyRead, pair: Pair): KeyRead {
  const [, name, key] = /^([^.]+)\.([^.].*)$/s.exec(found.key) ?? []
  if (!name || !key || !found.form.isSubmitted) return found
  const owner = nestedForm(found.owner, name, undefined, pair) as ObjectShape
  const holder = readAs({ ...found, key: name }, { layout: { kind: 'form' }, shape: owner }, undefined, pair)
  return bySteps({ ...found, key, owner, read: { ...found.read, holder } }, pair)
}

/** Gives nothing where the field takes what the record holds as it is. */
function readingFor(found: KeyRead, path: string, { declared, below }: FieldRead, pair: Pair): Reading | undefined {
  const { form, owner, key } = found
  const wanted = present(declared)
  const element = elementOf(wanted)
  const file = fileTakenBy(pair)
  const [value, list] = [valueFor(file ?? wanted, form), listOf(valueFor(file ?? present(element ?? wanted), form))]
  const isPlain = membersOf(wanted).every((each) => 'primitive' in each) && !pair.rules.own.using
  const isRecord = form.kind === 'record' || form.kind === 'query'
  if (isRecord && isTop(wanted)) return undefined
  if (isPlain && pair.rules.uses.length === 0) return value
  // `'tags.id': 'tags'` puts each value into an object.
  if (below.some((rule) => pathsOf(rule).includes(path))) return element ? list : value
  const held = present(found.read.shape)
  if (isRecord && form.holdsFiles && pair.rules.own.using && canMake(wanted, held, pair)) return undefined
  const [takesValue, takesList] = mapAll([value, list], ({ shape }) => canMake(wanted, shape, pair))
  if (form.kind === 'query' && takesValue && takesList) return undefined
  const isRepeatable = form.kind === 'FormData' || form.kind === 'URLSearchParams'
  const listed = wanted.kind === 'union' && isRepeatable ? membersOf(wanted).find(elementOf) : undefined
  if (listed && takesValue && !pair.rules.own.using) {
    const either = oneOrMany(valueFor(present(elementOf(listed)!), form))
    if (canMake(wanted, either.shape, pair)) return either
  }
  if (takesList && (!takesValue || held.kind === 'list')) return list
  if (takesValue) return value
  const nested = (object: Shape): Shape => nestedForm(owner, element ? `${key}[]` : key, object, pair)
  return layoutOf(wanted, { form, pair, nested })
}

/** The file that the field's `using` takes, alone or in a list, as one that uploads it does. */
function fileTakenBy({ rules }: Pair): Shape | undefined {
  const using = rules.own.using?.value.expression
  const taken = using && signaturesOf(using.shape())[0]?.parameters[0]?.shape
  const item = taken && present(elementOf(present(taken)) ?? taken)
  return item && isFile(item) ? item : undefined
}

function readAs(found: KeyRead, { layout, shape }: Reading, field: FieldRead | undefined, pair: Pair): Read {
  const { read, key, form } = found
  const { naming, flatten, blank } = pair.rules.settings
  const common = { key, isLoose: naming?.value === 'loose', skipsBlank: skipsBlank(pair) }
  const given = { ...read, shape: mayBeAbsent(read.holder.shape) ? orUndefined(shape) : shape }
  if (layout.kind === 'value' && (form.kind === 'FormData' || form.kind === 'URLSearchParams'))
    return obeying({ ...given, access: { kind: 'form', ...common, expected: layout.expected } }, blank)
  if (layout.kind === 'value' && form.kind !== 'query' && !form.holdsFiles) return given
  const isObject = (layout.kind === 'optional' ? layout.item : layout)?.kind === 'form'
  const flatFields = isObject && field && flatten?.value ? fieldsOf(present(field.declared), pair) : undefined
  const access: BranchAccess = { kind: 'branch', ...common, from: form.kind, layout, flatFields }
  return obeying({ ...given, access }, flatFields && flatten)
}

function fieldsOf(wanted: Shape, { matcher: { model } }: Pair): string[] {
  const members = mapAll(membersOf(wanted), (each) => [
    ...readableFields(each, model),
    ...writableMembers(each as ObjectShape, model),
  ])
  return [...new Set(members.flat().map(({ name }) => name))]
}

/** Whether rules give every required field its value. Then no other key gets into the object. */
export function isFilledByRules(declared: Shape, below: RuleTree, pair: Pair): boolean {
  const wanted = present(declared)
  if (givers(below).length === 0) return false
  if (wanted.kind !== 'object') return true
  const required = writableMembers(wanted, pair.matcher.model).filter(({ need }) => need === 'required')
  const { byName } = split(
    below,
    required.map(({ name }) => name),
  )
  return required.every(({ name, shape }) => {
    const rules = byName.get(name) ?? []
    const own = rules.filter(({ key }) => key === '')
    return givers(own).length > 0 || own.some(({ options }) => options.ignore) || isFilledByRules(shape(), rules, pair)
  })
}
