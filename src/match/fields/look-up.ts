import { asList, asMap, platformOf } from '../../model/classify.js'
import { type Form, formOf } from '../../model/forms.js'
import { type Access, propertyMember, type ReadableMember } from '../../model/readable-members.js'
import { known } from '../../support/lazy.js'
import type { MapShape, Shape } from '../../types/shape.js'
import { ANY, membersOf, orUndefined, present, signaturesOf, STRING, UNKNOWN } from '../../types/shapes.js'
import { UNCHECKED_OBJECT } from '../checks/unchecked.js'
import { elementOf, listOf, optional, valueFor } from '../forms/layout.js'
import { isInUpdater, type Pair } from '../pair.js'

const INDEX = /^(?:0|[1-9]\d*)$/
/** `Headers.get` throws for any other. */
const HEADER_NAME = /^[\w!#$%&'*+.^`|~-]+$/

/** The member for a key that is not declared: of a dictionary, an array, or `any`. */
export function lookUp(shape: Shape, name: string, wanted: Shape | undefined, pair: Pair): ReadableMember | undefined {
  const isLoose = pair.rules.settings.naming?.value === 'loose'
  const isUnchecked = shape === UNCHECKED_OBJECT ? !isLoose : shape.kind === 'unknown' && pair.position.region.isChecked
  if (shape.kind === 'any' || isUnchecked) {
    const member = propertyMember(name, known(shape.kind === 'any' ? ANY : UNKNOWN))
    return name in Object.prototype ? { ...member, access: { kind: 'own', key: name } } : member
  }
  if (shape.kind === 'list' && shape.container === 'array' && INDEX.test(name))
    return propertyMember(name, known(orUndefined(shape.element())), Number(name))
  const map = asMap(shape)
  if (map) return entryOf(map, name, isLoose, pair)
  if (shape.kind !== 'object') return undefined
  const platform = platformOf(shape)
  if (platform === 'URLSearchParams' || platform === 'FormData')
    return formMember(formOf(shape)!, name, wanted, isLoose, pair)
  if (platform === 'Headers')
    return HEADER_NAME.test(name)
      ? lookedUp(name, orUndefined(STRING), { kind: 'header', key: name, isLoose })
      : undefined
  const index = shape.members().indexes.find(({ key }) => isKeyOf(key, name))
  return index && lookedUp(name, orUndefined(index.value()), { kind: 'own', key: name, isLoose })
}

function lookedUp(name: string, shape: Shape, access: Access): ReadableMember {
  return { name, shape: known(shape), access, certainty: 'guessed', isLookedUp: true }
}

function isKeyOf(key: Shape, name: string): boolean {
  if (key.kind !== 'primitive') return false
  const [start, end] = key.affixes ?? ['', '']
  if (key.primitive === 'number') return INDEX.test(name)
  return key.primitive === 'string' && name.startsWith(start) && name.endsWith(end)
}

function entryOf(map: MapShape, name: string, isLoose: boolean, { matcher }: Pair): ReadableMember | undefined {
  const [key, value] = [map.key(), orUndefined(map.value())]
  const literal = membersOf(key).find((each) => each.kind === 'literal' && String(each.value) === name)
  if (literal?.kind === 'literal') return lookedUp(name, value, { kind: 'entry', key: literal.value })
  if (key.id === 'number' && INDEX.test(name)) return lookedUp(name, value, { kind: 'entry', key: Number(name) })
  return matcher.model.types.isAssignable(STRING, key)
    ? lookedUp(name, value, { kind: 'entry', key: name, isLoose })
    : undefined
}

/** A form holds text or files, and a list is all the values of one key. `forms/read-field.ts` knows the other ways. */
function formMember(form: Form, name: string, wanted: Shape | undefined, isLoose: boolean, pair: Pair): ReadableMember {
  const inner = present(wanted ?? STRING)
  const element = elementOf(inner)
  if (!element || splitsText(inner, pair)) {
    const { layout, shape } = valueFor(inner, form)
    return lookedUp(name, orUndefined(shape), { ...layout, kind: 'form', key: name, isLoose })
  }
  const list = listOf(valueFor(present(element), form))
  // No value at all is an empty list where one is required, and absent where it may be.
  const { layout, shape } = wanted === inner && !pair.rules.own.default && !isInUpdater(pair) ? list : optional(list)
  return lookedUp(name, shape, { kind: 'branch', key: name, from: form.kind, layout, isLoose })
}

/** Whether the field's `using` makes the whole list from one text, as `(text) => text.split(',')` does. */
function splitsText(list: Shape, { rules, matcher }: Pair): boolean {
  const using = rules.own.using?.value.expression
  const [signature] = using ? signaturesOf(using.shape()) : []
  const taken = signature?.parameters[0]?.shape
  if (!taken || taken.kind === 'any' || !matcher.model.types.isAssignable(STRING, taken)) return false
  return asList(present(signature.result())) !== undefined && !asList(present(asList(list)!.element()))
}
