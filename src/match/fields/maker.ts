import { cannotConstruct } from '../../diagnostics/field-problems.js'
import { classify } from '../../model/classify.js'
import { isDocument } from '../../model/libraries/mongoose.js'
import { isModelInstance } from '../../model/libraries/sequelize.js'
import { isTop, present } from '../../types/shapes.js'
import { callOf } from '../converters/apply.js'
import { callExpression, settle } from '../converters/calls.js'
import { type FittingConverter, tieAmong } from '../converters/converters.js'
import { matchHooks } from '../converters/hooks.js'
import { resultOf, trimResult } from '../converters/results.js'
import { refuse } from '../faults.js'
import type { Maker, Mapping, Value } from '../mapping.js'
import { copy, noting, obeying, take } from '../nodes.js'
import { withPosition, withRules } from '../pair.js'
import { objectRules, softIgnores, treeOf } from '../rules.js'
import type { Way } from './construction.js'
import type { OpenObject } from './field.js'

export function makerOf(way: Way, object: OpenObject): Maker {
  const { pair, own } = object
  switch (way.kind) {
    case 'literal':
      return { kind: 'literal' }
    case 'existing':
      return {
        kind: 'existing',
        trackedBy: isDocument(pair.target) ? 'mongoose' : isModelInstance(pair.target) ? 'sequelize' : undefined,
      }
    case 'factory':
      return { kind: 'factory', made: noting(callFactory(way.factories[0], object), tieAmong(way.factories, pair)) }
    case 'constructor': {
      const args = way.args.map(({ kind, parameter, members }) => ({
        kind,
        parameter,
        names: members.map(({ name }) => name),
      }))
      return { kind: 'constructor', type: way.type, args }
    }
    case 'builder': {
      const { shape, create, build } = way.builder
      const args: Value[] = [{ kind: 'result', shape }, own.value]
      const plain = withRules({ ...pair, target: shape }, { object: undefined })
      const hooks = matchHooks(pair.rules.object?.options.beforeBuild?.value ?? [], args, plain, true)
      return { kind: 'builder', type: way.type, create, build, hooks }
    }
  }
}

function callFactory(factory: FittingConverter | undefined, { pair, own }: OpenObject): Mapping {
  const { target, rules, position, matcher } = pair
  const create = rules.object?.options.create
  const value = settle(
    factory ? callOf(factory, [], pair) : obeying(callExpression(create!.value, [own.value], pair), create),
    pair,
  )
  const { shape } = value
  if (!isTop(shape) && shape.kind !== 'never' && !matcher.model.types.isAssignable(shape, target)) {
    const given = factory ? present(shape) : shape
    const refused = refuse(withPosition(pair, { at: create?.value.at ?? position.at }), (subject) =>
      cannotConstruct(subject, `is not what ${factory?.name ?? 'create'} gives, which is ${given.text()}`),
    )
    return take(pair, value, refused)
  }
  // What it sets stays, also in a field that its own mapper ignores. A plain object loses what the target does not
  // declare, and what an outer mapper ignores.
  const input = resultOf(factory ? factory.usable.expression : create!.value, shape)
  const outer = softIgnores(treeOf(pair).filter(({ tier }) => tier > 0))
  const plain = withPosition(withRules(pair, { own: {}, object: objectRules(outer) }), { region: {} })
  const isPlain = classify(shape, matcher.model) === 'data'
  const trimmed = isPlain ? trimResult({ ...plain, source: target, input, update: undefined }) : undefined
  return take(pair, value, trimmed ?? copy({ source: shape, target }, 'instance'))
}
