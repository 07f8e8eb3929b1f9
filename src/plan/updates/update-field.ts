import { any, binary, isConstant, isNullish, NOTHING, when } from '../../emit/build.js'
import { reportIdleOptions } from '../entry.js'
import { mayBeUndefined } from '../../emit/inspect.js'
import { fieldValue, withInput } from '../objects/field-value.js'
import type { Field, OpenObject } from '../objects/fields.js'
import { findPath } from '../objects/paths.js'
import { emptied, modeOf, once, usesAdder, write, type WriteMode, writtenShape } from '../objects/writes.js'
import type { Expr, Statement } from '../../emit/code.js'
import type { Request } from '../site.js'
import { branch, hold, inSequence, NO_CHANGE, type Staged, stageWrite } from './staged.js'
import { updateValue } from './update-value.js'

/** Updates one field of `owner`. */
export async function stageField(field: Field, object: OpenObject, owner: Expr): Promise<Staged> {
  const { slot, site, supply, rule } = field
  if (supply === 'ignored' || supply === 'unmapped') return NO_CHANGE
  const mode = await modeOf(field, true)
  // A field that has an initializer may be left out of a new object, but cannot be cleared.
  const isClearable = slot.via === 'fill' || slot.isDeletable
  const target = writtenShape(isClearable ? field : { ...field, target: await slot.shape() }, mode)
  const put = (value: Expr): Statement[] => writeOrClear(owner, field, mode, value)
  if (supply === 'constant') return stageWrite((await fieldValue(field, object, target))!, put, site)

  let request!: Request
  const input = await withInput(field, object, target, async (given) => (request = given).value)
  const [value, reading] = hold(input, slot.name, site)
  const spot = { current: slot.getter?.read(owner), shape: (await slot.getter?.shape()) ?? target, write: put }
  const updated = await updateValue({ ...request, value }, spot)
  if (rule) await reportIdleOptions(rule, request)
  return inSequence([reading, supply === 'rules' ? branch(await anySourceGiven(field), updated) : updated])
}

/** An object that is built from rules alone is not created for a patch that says nothing about it. */
async function anySourceGiven({ site }: Field): Promise<Expr | undefined> {
  const tests: Expr[] = []
  for (const { rule, base } of site.objectRules!.placed) {
    if (rule.compute ?? rule.value) return undefined
    for (const path of rule.ignore ? [] : [rule.from ?? []].flat()) {
      const found = await findPath(base, path, undefined, site)
      if (!('value' in found)) continue
      if (!found.presence) return undefined
      tests.push(binary(found.value, '!==', NOTHING))
    }
  }
  return tests.length > 0 ? any(tests) : undefined
}

/** An absent value removes an optional key, and empties a collection that cannot be replaced. */
function writeOrClear(owner: Expr, field: Field, mode: WriteMode, value: Expr): Statement[] {
  const { slot, site } = field
  const put = (given: Expr): Statement[] => write(owner, field, mode, given)
  const isFilled = slot.via === 'fill' || usesAdder(mode)
  if (!mayBeUndefined(value) || !(isFilled || slot.isDeletable)) return put(value)
  const cleared: Statement[] = isFilled ? emptied(owner, field) : [{ kind: 'delete', object: owner, key: slot.name }]
  if (isConstant(value, undefined)) return cleared
  const isNullToo = value.kind === 'binary' && value.operator === '??' && isConstant(value.right, undefined)
  return once(isNullToo ? value.left : value, site, (held) => {
    const isAbsent = isNullToo ? isNullish(held) : binary(held, '===', NOTHING)
    return when(isAbsent, cleared, put({ ...held, mayBeUndefined: false }))
  })
}
