// A whole mapper or updater: its hooks, its `when`, and the mapping between them.
import type { Options } from '../config/config.js'
import { mergeOptions } from '../config/merge.js'
import { keyOfOptions, reaching } from '../config/option-table.js'
import { keyOfTree, type RuleTree } from '../config/rule-tree.js'
import { nothingToUpdate } from '../diagnostics/value-problems.js'
import { canFill, isCollection } from '../model/classify.js'
import { baseCollectionOf } from '../model/collection-classes.js'
import { decapitalize, variableName } from '../support/names.js'
import { nameOf, present } from '../types/shapes.js'
import { filtered, matchHooks } from './converters/hooks.js'
import { refuse } from './faults.js'
import { pathsIntoValue } from './fields/placing.js'
import { identityOf } from './fields/identity.js'
import { matchFilled } from './forms/blank.js'
import type { Mapping, Mode, Value } from './mapping.js'
import { sidesOf, take } from './nodes.js'
import { isImmutable, type Matcher, type Pair, type Scope, type UpdateTarget } from './pair.js'
import { keyOfAnchors, namesOfAnchors, keyOfRegion } from './routines.js'
import { imposing, layOver } from './rules.js'
import { hasErrors, updatesInPlace } from './walk.js'

/** What an outer mapper adds to one that it holds a copy of. */
export interface Overlay {
  readonly tree: RuleTree
  readonly formats: Options
  /** The mapper is entered again, inside itself. */
  readonly isRepeated?: boolean
}

export const NO_OVERLAY: Overlay = { tree: [], formats: {} }

/** A mapper's own pair, under its own config. */
export function rootPair(scope: Scope, matcher: Matcher): Pair {
  const { source, target, config, kind } = scope.definition
  return {
    source,
    target,
    declared: target,
    matcher,
    scope,
    input: {},
    update: undefined,
    rules: {
      own: { ...reaching(config.options, 'value', 'elements'), when: undefined },
      settings: scope.settings,
      object: scope.objectRules,
      uses: config.options.uses?.value ?? [],
    },
    position: {
      path: [],
      level: 'whole',
      depth: 0,
      at: matcher.at,
      blame: { owner: nameOf(present(target)) ?? 'the result', field: '' },
      anchors: [],
      sourcePath: '',
      origin: '',
      holder: { kind: 'source', shape: source },
      collections: [],
      isKey: false,
      ownPairs: [{ source: present(source), target: present(target) }],
      canWait: kind === 'async',
      region: {},
    },
  }
}

/** The root pair of a mapper that stands in for the value of `outer`. */
export function enter(scope: Scope, outer: Pair, { tree, formats, isRepeated = false }: Overlay): Pair {
  const root = rootPair(scope, outer.matcher)
  const { anchors, sourcePath } = tree.length > 0 ? outer.position : root.position
  const { isFallback, isParsed, isChecked } = outer.position.region
  const region = { isFallback: scope.definition.kind === 'updater' && isFallback, isParsed, isChecked }
  // The outer mapper's rules may wait, also inside a mapper that does not.
  const canWait = root.position.canWait || (tree.length > 0 && outer.position.canWait)
  return {
    ...root,
    position: { ...root.position, anchors, sourcePath, region, canWait },
    rules: {
      ...root.rules,
      settings: mergeOptions(scope.settings, formats),
      object: layOver(tree, scope.objectRules, sourcePath, isRepeated),
      expected: outer.rules.expected,
    },
  }
}

/** The routine that is the mapper of `scope`. */
export function mapperRoutine(scope: Scope, outer: Pair, mode: Mode, overlay: Overlay, label?: string): Mapping {
  const pair = enter(scope, outer, overlay)
  const { id, name, source, target } = scope.definition
  const { anchors, sourcePath, blame, canWait, region } = pair.position
  const rules = pair.rules.object === scope.objectRules ? '' : keyOfTree(pair.rules.object?.tree ?? [])
  const key = [
    'mapper',
    mode,
    id,
    rules,
    keyOfOptions(overlay.formats),
    keyOfAnchors(anchors, sourcePath),
    keyOfRegion(region),
    canWait,
  ]
  const [from, to] = [nameOf(present(source)), nameOf(present(target))]
  return outer.matcher.defer(pair, {
    key: [...key, pair.rules.expected].join(' '),
    mode,
    label,
    name: name !== undefined && name !== 'default' ? name : mode === 'create' ? `to${to ?? 'Result'}` : 'update',
    inputName:
      mode === 'create' ? variableName(from ?? 'source') : decapitalize((from === to ? undefined : from) ?? 'patch'),
    anchorNames: namesOfAnchors(anchors),
    blame,
    canWait,
    body: () => imposing(matchMapper(pair, mode), scope.objectRules?.tree ?? []),
  })
}

function matchMapper(root: Pair, mode: Mode): Mapping {
  const { source, target, scope } = root
  const { kind, config } = scope.definition
  // Where there is nothing to update, an updater's rules say how to make the object. Its hooks are about updating.
  const { before, after, when } =
    kind === 'updater' && (mode === 'create' || (mode === 'renew' && !isImmutable(root)))
      ? ({} as Options)
      : config.options
  const own: Value = { kind: 'source', shape: source }
  const input = when ? filtered(own, when, [], root) : own
  const pair = { ...root, source: input.shape, update: updateTargetOf(root, mode) }
  const mapping = matchFilled(pair)
  const isUpdate = mode === 'update' || mode === 'swap'
  if (
    isUpdate &&
    !updatesInPlace(mapping) &&
    !canFill(baseCollectionOf(present(target)) ?? present(target)) &&
    (mapping.kind !== 'refused' || !hasErrors(mapping))
  )
    return refuse({ ...pair, source: present(source) }, nothingToUpdate)
  const result: Value = { kind: 'result', shape: isUpdate ? present(target) : target }
  const { collections } = root.rules.settings
  const isCopied = mode === 'renew' && isImmutable(root)
  const isFilled =
    (isUpdate && !updatesInPlace(mapping)) || (isCopied && isCollection(present(target)) && !root.rules.own.mergeBy)
  return {
    kind: 'mapper',
    appends: isFilled && collections?.value === 'append',
    rules: [isFilled && collections, isCopied && root.rules.settings.immutable].filter((rule) => !!rule),
    faults: pathsIntoValue(scope.objectRules?.tree ?? [], target, root),
    ...sidesOf(root),
    before: matchHooks(before?.value ?? [], [own], root, !isUpdate && !isCopied),
    mapping: when ? take(root, input, mapping) : mapping,
    after: matchHooks(after?.value ?? [], [result, own], root, true),
    // With `cycles: 'preserve'`, hooks run on the first visit only.
    identity: (before ?? after) && !isUpdate ? identityOf({ ...root, target: present(target) }) : undefined,
  }
}

function updateTargetOf(root: Pair, mode: Mode): UpdateTarget | undefined {
  if (mode === 'create') return undefined
  const { target } = root
  const replacing = mode === 'update' ? 'never' : mode === 'swap' || isImmutable(root) ? 'variant' : 'allowed'
  return { current: present(target), declared: present(target), replacing, isRenewal: mode === 'renew' }
}
