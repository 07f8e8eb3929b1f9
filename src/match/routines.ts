import { keyOfOptions } from '../config/option-table.js'
import { capitalize, variableName } from '../support/names.js'
import { nameOf } from '../types/shapes.js'
import { fromRoot } from './faults.js'
import type { Mapping, Mode } from './mapping.js'
import { type Anchor, type Pair, pairKey, type Region } from './pair.js'
import { keyOfRules } from './rules.js'

export function keyOfRegion({
  isTrusted,
  isChecked,
  acceptsBrands,
  isParsed,
  isUntyped,
  isProduced,
  trimmed,
  isFallback,
}: Region): string {
  return [isTrusted, isChecked, acceptsBrands, isParsed, isUntyped, isProduced, trimmed, isFallback]
    .map((flag) => (flag ? 1 : 0))
    .join('')
}

export function keyOfAnchors(anchors: readonly Anchor[], sourcePath: string): string {
  return JSON.stringify([sourcePath, ...anchors.map(({ path, shape }) => [path, shape.id])])
}

export function namesOfAnchors(anchors: readonly Anchor[]): string[] {
  return anchors.map(({ shape }) => variableName(nameOf(shape) ?? 'parent'))
}

function deferred(
  pair: Pair,
  purpose: string,
  mode: Mode,
  label: string | undefined,
  body: (pair: Pair) => Mapping,
): Mapping {
  const { source, target, position, rules, scope, matcher } = pair
  // Only rules read the objects around this one.
  const anchors = rules.object ? position.anchors : []
  const sourcePath = rules.object ? position.sourcePath : ''
  const key = [
    purpose,
    mode,
    pairKey(pair),
    scope.definition.id,
    keyOfRules(rules, pair),
    position.canWait,
    keyOfRegion(position.region),
    rules.object && keyOfAnchors(anchors, sourcePath),
  ].join(' ')
  const place = position.path.at(-1)
  const [from, to] = [nameOf(source), capitalize(nameOf(target) ?? place ?? 'result')]
  const origin = rules.object ? position.origin : fromRoot(position, position.sourcePath)
  return matcher.defer(pair, {
    key,
    mode,
    label,
    name: mode !== 'create' ? `update${to}` : from && from !== to ? `${variableName(from)}To${to}` : `to${to}`,
    inputName: variableName(from ?? place ?? 'source'),
    anchorNames: namesOfAnchors(anchors),
    blame: position.blame,
    canWait: position.canWait,
    body: () =>
      body({
        ...pair,
        position: { ...position, anchors, sourcePath, origin, holder: undefined, collections: [] },
        rules: { ...rules, own: { ...rules.own, default: undefined } },
      }),
  })
}

/** The routine for a pair of objects, which every place with the same types and rules shares. */
export function objectRoutine(pair: Pair, mode: Mode, label: string, body: (pair: Pair) => Mapping): Mapping {
  return deferred(pair, 'object', mode, label, body)
}

/** Moves any other mapping into a routine. It is one per field, since its errors name the field. */
export function valueRoutine(pair: Pair, purpose: string, body: (pair: Pair) => Mapping): Mapping {
  const { position, rules, declared, input } = pair
  const own = keyOfOptions({ ...rules.own, default: undefined })
  const variant = [
    purpose,
    position.blame,
    own,
    declared.id,
    position.level === 'whole',
    input.result,
    rules.skipsVariants,
  ]
  return deferred(pair, JSON.stringify(variant), 'create', undefined, body)
}
