// What `immutable: true` can write. It changes a copy of plain data, and makes an instance anew.
import { cannotConstruct } from '../../diagnostics/field-problems.js'
import { classify } from '../../model/classify.js'
import type { Model } from '../../model/model.js'
import { readableMembers } from '../../model/readable-members.js'
import { fieldMember, type WritableMember } from '../../model/writable-members.js'
import { bareName } from '../../support/names.js'
import type { ObjectShape } from '../../types/shape.js'
import type { Construction, NoConstruction } from '../fields/construction.js'

/** Every field of a copy can be written, the `readonly` ones too. */
export function membersOfCopy(target: ObjectShape, model: Model): WritableMember[] {
  const getters = readableMembers(target, model)
  return target
    .members()
    .properties.map((each) => ({ ...fieldMember(each), getter: getters.get(each.name), isDeletable: each.optional }))
}

/** A new instance has to get all the state of the old one, so each part of it has to be readable and writable. */
export function lostInRenewal(
  { members }: Construction,
  target: ObjectShape,
  model: Model,
): NoConstruction | undefined {
  const getters = readableMembers(target, model)
  const carried = new Set(members.flatMap(({ name }) => (getters.has(name) ? [bareName(name)] : [])))
  const { hidden = [], properties } = target.members()
  const state = properties.filter(
    ({ role, shape }) => role === 'field' && shape().kind !== 'literal' && classify(shape(), model) !== 'function',
  )
  const lost = [...hidden, ...state.map(({ name }) => name)].find((name) => !carried.has(bareName(name)))
  if (lost === undefined) return undefined
  return {
    problem: (subject) => cannotConstruct(subject, `would lose its ${lost} if an immutable updater made it anew`),
  }
}
