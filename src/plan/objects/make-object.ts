import type { ObjectShape } from '../../types/shape.js'
import { NOTHING, returns } from '../../emit/build.js'
import { decapitalize } from '../conventions.js'
import { replaceWith, runHooks } from '../hooks.js'
import type { Statement, Variable } from '../../emit/code.js'
import { fail, nameOf, type Pair } from '../site.js'
import { assemble, type Filled } from './assemble.js'
import { blueprintOf } from './blueprint.js'
import { closeObject } from './coverage.js'
import { fieldValue } from './field-value.js'
import { type OpenObject, openObject } from './fields.js'
import { identityOf } from './identity.js'
import { withPrototypes } from './prototypes.js'
import { reportUnsetReadonly } from './readonly-fields.js'
import { passingOverExpected } from './unwritten.js'
import { modeOf, writtenShape } from './writes.js'

/** The body of a routine that makes a new object. */
export async function makeObject(outer: Pair, target: ObjectShape, _table?: number): Promise<Statement[]> {
  const { site, hooks } = await withPrototypes(outer)
  const blueprint = await blueprintOf({ ...outer, site }, target)
  if (!blueprint) return []
  const object = await openObject({ ...outer, site }, blueprint.slots, true)
  const filled = await fillFields(object)
  await closeObject(site.isCreating ? await passingOverExpected(object, target) : object)
  await reportUnsetReadonly(object, target, blueprint.maker)
  const lacking = object.fields.find(({ supply, slot }) => supply === 'unmapped' && slot.need === 'required')
  if (lacking && site.isCreating)
    return [returns(fail(lacking.site, NOTHING, 'a value, since the object has to be created'))]

  const source = { value: outer.value, shape: outer.source }
  const result = site.planner.variable(decapitalize(nameOf(target) ?? 'result'))
  const identity = await identityOf(outer)
  const before = await runHooks(hooks?.before ?? [], [source], target, site, (early) => [returns(early)])
  const made = await assemble({ pair: object.pair, maker: blueprint.maker, filled, result, identity })
  const hookArgs = [{ value: result, shape: target }, source]
  const after = await runHooks(hooks?.after ?? [], hookArgs, target, site, replaceWith(result))
  return returning(result, [...(identity?.recall() ?? []), ...before, ...made, ...after])
}

async function fillFields(object: OpenObject): Promise<Filled[]> {
  const filled: Filled[] = []
  for (const field of object.fields) {
    if (field.copy) {
      filled.push({ field, mode: 'replace', value: field.copy })
      continue
    }
    // A new object has no elements to merge with.
    if (field.site.isCreating) field.site.consumed.add('mergeBy')
    const mode = await modeOf(field, false)
    const value = await fieldValue(field, object, writtenShape(field, mode))
    if (value) filled.push({ field, mode, value })
  }
  return filled
}

function returning(result: Variable, body: readonly Statement[]): Statement[] {
  const last = body.at(-1)
  const isJustSet = last?.kind === 'set' && last.variable === result
  return isJustSet ? [...body.slice(0, -1), returns(last.value)] : [...body, returns(result)]
}
