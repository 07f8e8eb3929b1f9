import type { Shape } from '../../types/shape.js'
import { ANY, known, listShape, membersOf, orUndefined, present, STRING, unionOf } from '../../types/shapes.js'
import { binary, call, constant, global, helper, method, NOTHING, read } from '../../emit/build.js'
import type { Expr } from '../../emit/code.js'
import { blameOf, type Site } from '../site.js'
import { type Offer, plainOffer } from './offers.js'

const INDEX = /^(?:0|[1-9]\d*)$/
/** `Headers.get` throws for any other. */
const HEADER_NAME = /^[\w!#$%&'*+.^`|~-]+$/

/** The offer for a key that is not declared: of a dictionary, an array, or `any`. */
export async function lookUp(
  shape: Shape,
  name: string,
  wanted: Shape | undefined,
  site: Site,
): Promise<Offer | undefined> {
  if (shape.kind === 'any') {
    const offer = plainOffer(name, known(ANY))
    return name in Object.prototype
      ? { ...offer, isPlain: false, read: (object) => helper('own', object, constant(name)) }
      : offer
  }
  if (shape.kind === 'list' && shape.container === 'array' && INDEX.test(name)) {
    return plainOffer(name, known(orUndefined(await shape.element())), Number(name))
  }
  if (shape.kind === 'map') return mapOffer(await shape.key(), await shape.value(), name, site)
  if (shape.kind !== 'object') return undefined
  if (shape.platform === 'URLSearchParams' || shape.platform === 'FormData')
    return formOffer(shape.platform, name, wanted, site)
  if (shape.platform === 'Headers') {
    const readHeader = (headers: Expr): Expr =>
      binary(method(headers, 'get', keyAmong(method(headers, 'keys'), name, site)), '??', NOTHING)
    return HEADER_NAME.test(name) ? lookedUp(name, orUndefined(STRING), readHeader) : undefined
  }
  const index = (await shape.members()).indexes.find(({ key }) => isKeyOf(key, name))
  const readOwn = (record: Expr): Expr =>
    helper('own', record, keyAmong(call(global('Object', 'keys'), record), name, site))
  return index && lookedUp(name, orUndefined(await index.value()), readOwn)
}

function lookedUp(name: string, shape: Shape, readFrom: (object: Expr) => Expr): Offer {
  return { name, shape: known(shape), isPlain: false, isLookedUp: true, read: readFrom }
}

function isKeyOf(key: Shape, name: string): boolean {
  if (key.kind !== 'primitive') return false
  const [start, end] = key.affixes ?? ['', '']
  return key.primitive === 'number'
    ? INDEX.test(name)
    : key.primitive === 'string' && name.startsWith(start) && name.endsWith(end)
}

/** The key to ask for. Under loose naming it is found at run time. */
function keyAmong(keys: Expr, name: string, site: Site): Expr {
  return site.settings.naming === 'loose' ? helper('looseKey', keys, constant(name), ...blameOf(site)) : constant(name)
}

async function mapOffer(key: Shape, value: Shape, name: string, site: Site): Promise<Offer | undefined> {
  const offer = (keyIn: (map: Expr) => Expr): Offer =>
    lookedUp(name, orUndefined(value), (map) => method(map, 'get', keyIn(map)))
  const literal = membersOf(key).find((each) => each.kind === 'literal' && String(each.value) === name)
  if (literal?.kind === 'literal') return offer(() => constant(literal.value))
  if (key.id === 'number' && INDEX.test(name)) return offer(() => constant(Number(name)))
  const takesText = await site.planner.types.isAssignable(STRING, key)
  return takesText ? offer((map) => keyAmong(method(map, 'keys'), name, site)) : undefined
}

/** A form holds text or files, and a list is all the values of one key. */
async function formOffer(platform: string, name: string, wanted: Shape | undefined, site: Site): Promise<Offer> {
  const inner = present(wanted ?? STRING)
  const isList = (inner.kind === 'list' && inner.container !== 'typed') || inner.kind === 'tuple'
  const { value, expected } = formValue(
    platform,
    inner.kind === 'list' && isList ? present(await inner.element()) : inner,
  )
  const keyIn = (form: Expr): Expr => keyAmong(method(form, 'keys'), name, site)
  const readAll = (form: Expr): Expr => {
    const values = method(form, 'getAll', keyIn(form))
    return expected ? helper('formValues', values, constant(expected), ...blameOf(site)) : values
  }
  if (!isList) {
    return lookedUp(name, orUndefined(value), (form) =>
      expected ? read(readAll(form), 0) : binary(method(form, 'get', keyIn(form)), '??', NOTHING),
    )
  }
  // No value at all is an empty list where one is required, and absent where it may be.
  const isRequired = wanted === inner && !site.rule.default && site.scope.definition.kind !== 'updater'
  if (isRequired) return lookedUp(name, listShape(value), readAll)
  return lookedUp(name, orUndefined(listShape(value)), (form) => helper('unlessEmpty', readAll(form)))
}

/** What to take a form's value for, and what to check if it could be the other kind. */
function formValue(platform: string, wanted: Shape): { value: Shape; expected?: 'text' | 'a file' } {
  if (platform !== 'FormData') return { value: STRING }
  const file = membersOf(wanted).find(
    (each) => each.kind === 'object' && ['File', 'Blob'].includes(each.platform ?? ''),
  )
  if (!file) return { value: STRING, expected: 'text' }
  return wanted.kind === 'union' ? { value: unionOf([file, STRING]) } : { value: file, expected: 'a file' }
}
