import { hasBehaviour, isRecordLike } from '../../model/classify.js'
import { isAmong } from '../../model/compare.js'
import type { Shape } from '../../types/shape.js'
import { membersOf, present } from '../../types/shapes.js'
import { mapperRoutine } from '../mapper.js'
import type { Mapping } from '../mapping.js'
import { sidesOf } from '../nodes.js'
import { narrowed, type Pair, pairKey, type Sides, type Strategy, withPosition, withRules } from '../pair.js'
import { forMember, imposing, layOver, objectRules, restrictionsOf, softIgnores, treeOf } from '../rules.js'
import { matchResult } from './results.js'

function covers(whole: Shape, part: Shape): boolean {
  return whole.id === part.id || membersOf(part).every((member) => isAmong(member, whole))
}

/** Where the mapper's own pair of types occurs again inside itself, its config holds again. */
export const reuseOwnPair: Strategy = (pair) => {
  const { source, target, position, rules, matcher } = pair
  if (source.kind !== 'object' && source.kind !== 'union') return undefined
  const tree = treeOf(pair)
  if (tree.some(({ isSoft }) => isSoft) && hasBehaviour(source, matcher.model))
    return matcher.match(withRules(narrowed(pair), { object: objectRules(tree.filter(({ isSoft }) => !isSoft)) }))
  const owns = position.level === 'field' ? position.ownPairs.filter((own) => covers(own.target, target)) : []
  const own = rules.skipsUses ? undefined : owns.find((each) => covers(each.source, source))
  if (own) return repeat(pair, own)
  return owns.length > 0 && position.region.isProduced ? ignoreInResult(pair) : undefined
}

function repeat(pair: Pair, own: Sides): Mapping | undefined {
  const { scope, position, matcher } = pair
  const { config, source, target, kind } = scope.definition
  // A path that goes through the recursion, such as 'next.value', holds for its one place.
  const outer = treeOf(pair).filter(({ isRepeated, tier }) => !(isRepeated && tier === 0))
  const lifts = restrictionsOf(treeOf(pair).filter((rule) => !outer.includes(rule))).map(({ rule }) => rule)
  const { before, after, when } = config.options
  if (
    (before ?? after ?? when) &&
    kind !== 'updater' &&
    pairKey(pair) === pairKey({ source: present(source), target: present(target) })
  ) {
    const first = mapperRoutine(scope, pair, 'create', { tree: outer, formats: {}, isRepeated: true })
    const second = matchResult(when ? target : pair.target, { result: 'clean' }, withRules(pair, { object: undefined }))
    return { kind: 'pipe', ...sidesOf(pair), first, second, lifts }
  }
  if (!scope.objectRules) return undefined
  const { anchors, sourcePath } = outer.length > 0 ? position : { anchors: [], sourcePath: '' }
  const tree = forMember(scope.objectRules.tree, pair.target, own.target, pair)
  const inner = tree.length === scope.objectRules.tree.length ? scope.objectRules : { ...scope.objectRules, tree }
  const again = withRules(narrowed(pair, { target: pair.declared }), {
    object: layOver(outer, inner, sourcePath, true),
  })
  const mapping = matcher.match(withPosition(again, { anchors, sourcePath, level: 'part' }))
  // The restrictions that end here are lifted before the same ones are imposed anew.
  return {
    kind: 'take',
    ...sidesOf(pair),
    value: { kind: 'input', shape: pair.source },
    mapping: imposing(mapping, tree),
    lifts,
  }
}

/** A function may give a value of the mapper's own target type, from which the mapper's ignored fields are kept out too. */
function ignoreInResult(pair: Pair): Mapping | undefined {
  const { source, scope, position, matcher } = pair
  const { model } = matcher
  if (!isRecordLike(source, model) || hasBehaviour(source, model)) return undefined
  const outer = treeOf(pair).filter(({ isSoft }) => !isSoft)
  const ignores = softIgnores(scope.objectRules?.tree ?? []).map((rule) => ({
    ...rule,
    origin: 'mapper' as const,
    tier: -1,
  }))
  const place = outer.length > 0 ? {} : { anchors: [], sourcePath: '' }
  const inner = withRules(narrowed(pair, { target: pair.declared }), { object: objectRules([...ignores, ...outer]) })
  return matcher.match(withPosition(inner, { ...place, level: 'part', ownPairs: position.ownPairs }))
}
