// Hands a value to a converter, so that the rules below its field still hold.
import { CALL, type Options, type Usable } from '../../config/config.js'
import { listOptions } from '../../config/option-table.js'
import type { RuleTree } from '../../config/rule-tree.js'
import { isAmong } from '../../model/compare.js'
import { present, unionOf } from '../../types/shapes.js'
import { holdsIgnored } from '../fields/everywhere.js'
import { mapperRoutine, type Overlay } from '../mapper.js'
import type { Mapping, Value } from '../mapping.js'
import { inputOf, noting, obeying, sidesOf } from '../nodes.js'
import { type Pair, preservesCycles, type Scope, withPosition, withRules, isImmutable } from '../pair.js'
import { forMember, lenient, objectRules, treeOf } from '../rules.js'
import { invoke, missingContextOf } from './calls.js'
import type { FittingConverter } from './converters.js'
import { adopt, matchResult } from './results.js'

/** The rules and formats that a converter's result has to obey. */
export function overlayFor({ gives, role }: FittingConverter, pair: Pair, tree: RuleTree = treeOf(pair)): Overlay {
  const { dateFormat, numberFormat, locale, timeZone, epoch, blank } = pair.rules.own
  const immutable = role === 'updater' && isImmutable(pair) ? pair.rules.settings.immutable : undefined
  const ignoreEverywhere = holdsIgnored(gives, pair) ? pair.rules.settings.ignoreEverywhere : undefined
  const formats: Options = { dateFormat, numberFormat, locale, timeZone, epoch, blank, ignoreEverywhere, immutable }
  // A rule that keeps out a field which the converter never gives is kept already.
  const given = forMember(tree, gives, unionOf([pair.target, gives]), pair)
  const isAboutOthers = pair.target.kind === 'union' && isAmong(gives, pair.target)
  return {
    formats,
    tree: tree.filter((rule) => given.includes(rule) || !(isAboutOthers || rule.options.ignore || rule.options.when)),
  }
}

function isReadLater({ expression }: Usable): boolean {
  return expression?.ref.steps.includes(CALL) ?? false
}

/**
 * A used mapper is called like any function, unless something has to cross into it: rules of the outer mapper, the
 * depth, the objects seen so far, or an updater's writes that are still held back. Then the tree holds a copy of it, which
 * finds that mapper's own functions on the mapper itself.
 */
export function copiedScope(
  { usable, method, role, takes, gives }: FittingConverter,
  pair: Pair,
  overlay: Overlay,
): Scope | undefined {
  const { matcher, position } = pair
  const definition = method === undefined ? usable.definition() : undefined
  if (!definition) return undefined
  if (!usable.expression) return matcher.scopeOf(definition)
  // Seen through an instance, a generic class's mapper has other types than those that it was written with.
  const isAsWritten = present(definition.source).id === takes.id && present(definition.target).id === gives.id
  if (definition.mayBeGeneric && !isAsWritten) return undefined
  if (definition.kind === 'parser') return undefined
  if (matcher.uncopyable.has(definition.id) || (definition.kind === 'async' && !position.canWait)) return undefined
  const { uses, variants } = definition.config.options
  const mayLeadBack = [usable, ...(uses?.value ?? []), ...(variants?.value ?? [])].some(isReadLater)
  const sharesState =
    preservesCycles(pair) ||
    matcher.root.settings.maxDepth !== undefined ||
    ['parser', 'projection'].includes(matcher.root.definition.kind)
  const hasOverlay = overlay.tree.length + listOptions(overlay.formats).length > 0
  return mayLeadBack || sharesState || hasOverlay || role === 'updater' ? matcher.scopeOf(definition) : undefined
}

export function callOf(converter: FittingConverter, args: readonly Value[], pair: Pair): Value {
  const { usable, method, name, signature, rules } = converter
  const call = invoke({ ...usable.expression!, method, name }, signature, args, pair)
  const isMapper = pair.matcher.root.definition.kind === 'parser' && method === undefined && !!usable.definition()
  return obeying(isMapper && call.kind === 'call' ? { ...call, isMapper } : call, ...rules)
}

export interface Application {
  readonly overlay?: Overlay
  /** What the converter is given, if not the pair's value. */
  readonly argument?: Value
  /** It is named for this field, so its result counts as the field's source. */
  readonly isNamed?: boolean
}

/** Maps the pair by a converter. Its result goes on to the pair's declared target. */
export function applyConverter(converter: FittingConverter, outer: Pair, how: Application = {}): Mapping {
  const pair = { ...outer, update: undefined }
  const { overlay = overlayFor(converter, pair), argument = inputOf(pair), isNamed } = how
  const scope = copiedScope(converter, pair, overlay)
  const after = withRules(pair, { object: undefined, skipsUses: !isNamed || pair.rules.skipsUses })
  if (scope) {
    const routine = mapperRoutine(scope, pair, 'create', overlay, converter.name)
    const copied = obeying(
      noting(routine, missingContextOf(scope.definition.context, converter.name, pair)),
      ...converter.rules,
    )
    const first: Mapping = { kind: 'take', ...sidesOf(routine), value: argument, mapping: copied }
    const gives = converter.role === 'updater' ? present(scope.definition.target) : scope.definition.target
    const settings = { ...pair.rules.settings, ignoreEverywhere: undefined }
    return {
      kind: 'pipe',
      ...sidesOf(pair),
      first,
      second: matchResult(gives, { result: 'clean' }, withRules(after, { settings })),
    }
  }
  if (converter.role === 'updater') {
    // Its config cannot be seen, so the object is made by name.
    const plain = withRules(pair, { own: {}, skipsUses: true, skipsVariants: true })
    return obeying(
      pair.matcher.match({ ...plain, source: converter.takes, target: converter.gives }),
      ...converter.rules,
    )
  }
  const call = callOf(converter, [argument], pair)
  const expression = converter.method === undefined ? converter.usable.expression : undefined
  if (isNamed) return adopt(call, withRules(after, { object: pair.rules.object }), expression)
  if (overlay.tree.length === 0) return adopt(call, after, expression)
  // The rules' paths still mean the source, and all other fields come from the result.
  const { anchors, sourcePath, path } = pair.position
  const anchored = withPosition(withRules(after, { object: objectRules(lenient(overlay.tree)) }), {
    anchors: [...anchors, { path: sourcePath, shape: pair.source }],
    sourcePath: `#result ${path.join('.')}`,
    level: 'field',
  })
  return {
    kind: 'take',
    ...sidesOf(pair),
    value: inputOf(pair),
    anchorsInput: true,
    mapping: adopt(call, anchored, expression),
  }
}
