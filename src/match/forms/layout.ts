// Works out from a field's type what its keys in a form hold: one value, a list, a nested form or entries.
import { asList, isRecordLike, sourceKindOf } from '../../model/classify.js'
import { baseCollectionOf } from '../../model/collection-classes.js'
import { entryTypesOf } from '../../model/dictionaries.js'
import { type Form, isFile, type Layout } from '../../model/forms.js'
import { known, mapAll } from '../../support/lazy.js'
import type { Shape } from '../../types/shape.js'
import {
  listShape,
  mayBeAbsent,
  membersOf,
  NULL,
  orUndefined,
  present,
  STRING,
  UNDEFINED,
  unionOf,
} from '../../types/shapes.js'
import { ifSound } from '../nodes.js'
import { narrowed, type Pair, withRules } from '../pair.js'
import { FORM_TEXT } from './checkboxes.js'

/** Ends the descent into a collection that holds itself. */
const MOST_COLLECTIONS = 4

/** A layout, and the type of what reading it gives. */
export interface Reading {
  readonly layout: Layout
  readonly shape: Shape
}

export interface LayoutRequest {
  readonly form: Form
  /** The field's pair. */
  readonly pair: Pair
  /** The type of the nested form for an object. */
  readonly nested: (wanted: Shape) => Shape
}

export function elementOf(wanted: Shape): Shape | undefined {
  const base = baseCollectionOf(wanted) ?? wanted
  const isList = base.kind === 'tuple' || (base.kind === 'list' && base.container !== 'typed')
  return isList ? asList(base)!.element() : undefined
}

/** What to take a form's value for, and what to check if it could be the other kind. */
export function valueFor(wanted: Shape, { holdsFiles, isSubmitted }: Form): Reading {
  const text = isSubmitted ? FORM_TEXT : STRING
  if (!holdsFiles) return { layout: { kind: 'value' }, shape: text }
  const file = membersOf(wanted).find(isFile)
  if (!file) return { layout: { kind: 'value', expected: 'text' }, shape: text }
  return wanted.kind === 'union'
    ? { layout: { kind: 'value' }, shape: unionOf([file, text]) }
    : { layout: { kind: 'value', expected: 'a file' }, shape: file }
}

export function listOf({ layout, shape }: Reading): Reading {
  return { layout: { kind: 'list', item: layout }, shape: listShape(shape) }
}

export function oneOrMany({ layout, shape }: Reading): Reading {
  return { layout: { kind: 'oneOrMany', item: layout }, shape: unionOf([shape, listShape(shape)]) }
}

export function optional({ layout, shape }: Reading): Reading {
  return { layout: layout.kind === 'value' ? layout : { kind: 'optional', item: layout }, shape: orUndefined(shape) }
}

/** Whether the field can be made from a value of this type, by a conversion or by a function of the user's. */
export function canMake(wanted: Shape, source: Shape, pair: Pair): boolean {
  // What becomes of an absent result is no part of the question.
  const target = unionOf([wanted, NULL, UNDEFINED])
  const trial = withRules(narrowed(pair, { source, target }), { object: undefined })
  return ifSound(pair.matcher.match({ ...trial, update: undefined })) !== undefined
}

/** The layout of a type that no single value can be made into. */
export function layoutOf(wanted: Shape, request: LayoutRequest, depth = 0): Reading {
  const { form, pair } = request
  const value = valueFor(wanted, form)
  const members = membersOf(wanted)
  if (members.every((each) => 'primitive' in each) || depth > MOST_COLLECTIONS) return value
  if (depth > 0 && canMake(wanted, value.shape, pair)) return value
  const inner = (part: Shape): Reading => {
    const reading = layoutOf(present(part), request, depth + 1)
    return mayBeAbsent(part) && reading.layout.kind !== 'value' ? optional(reading) : reading
  }
  const element = elementOf(wanted)
  if (element) return listOf(inner(element))
  const [, held] = entryTypesOf(wanted) ?? []
  if (held) {
    const { layout, shape } = inner(held)
    const [id, text] = [`entries of ${shape.id}`, (): string => `Map<string, ${shape.text()}>`]
    const map: Shape = { kind: 'map', id, text, key: known(STRING), value: known(shape) }
    return { layout: { kind: 'entries', item: layout }, shape: map }
  }
  const isObject = (each: Shape): boolean => isRecordLike(each, pair.matcher.model) && !sourceKindOf(each)
  return mapAll(members, isObject).includes(false) ? value : { layout: { kind: 'form' }, shape: request.nested(wanted) }
}
