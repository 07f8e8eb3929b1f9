// A parser has two steps: it checks its input against the source type, and maps what that gives.
import { EMPTY_CONFIG, impliedOption, type Options } from '../config/config.js'
import { listOptions, toOptions } from '../config/option-table.js'
import type { PlacedRule } from '../config/rule-tree.js'
import { isTop, UNKNOWN } from '../types/shapes.js'
import { mapperRoutine, NO_OVERLAY } from './mapper.js'
import type { Mapping } from './mapping.js'
import { inRegion, type Pair } from './pair.js'
import { objectRules, reducedTo, treeOf } from './rules.js'

/** Starts the scope of each routine that checks the input. */
export const INPUT_CHECK = 'input of '

/** They say how text is read as a date or another value that JSON cannot hold. */
const FORMATS: readonly string[] = ['dateFormat', 'numberFormat', 'locale', 'timeZone', 'epoch', 'encoding']
/** They make no difference between a type and itself. */
const PASSIVE: readonly string[] = ['report', 'maxDepth', 'naming', 'flatten', 'nullChecks', 'control', 'inverseOf']

const formatsIn = (options: Options): Options =>
  toOptions(listOptions(options).filter(({ name }) => FORMATS.includes(name)))

export function parserRoutine(root: Pair): Mapping {
  const { source, target, position, matcher, scope } = root
  return matcher.defer(root, {
    key: 'parser',
    mode: 'create',
    name: 'parse',
    inputName: 'input',
    anchorNames: [],
    blame: position.blame,
    canWait: false,
    body() {
      if (source.id === target.id && !hasRules(root)) return checkInput(root, false)
      const second = mapperRoutine(scope, inRegion(root, { isParsed: true }), 'create', NO_OVERLAY)
      return isTop(source) ? second : { kind: 'pipe', source: UNKNOWN, target, first: checkInput(root, true), second }
    },
  })
}

function hasRules(root: Pair): boolean {
  const { settings, definition } = root.scope
  const options = [settings, definition.config.options, ...treeOf(root).map((rule) => rule.options)]
  return options.flatMap(listOptions).some(({ name }) => !FORMATS.includes(name) && !PASSIVE.includes(name))
}

/** Rules are about the target, so their formats apply to the input only where the two types are one. */
function checkInput(root: Pair, isMapped: boolean): Mapping {
  const { source, target, scope, matcher } = root
  const { nullChecks, onNull, timeZone } = scope.settings
  const isOneType = source.id === target.id
  const keepsNull = onNull?.value === 'keep' || (isMapped && nullChecks?.value === 'optional')
  const settings: Options = {
    ...(isOneType ? formatsIn(scope.settings) : { timeZone }),
    nullChecks: nullChecks?.value === 'optional' ? nullChecks : undefined,
    onNull: keepsNull ? impliedOption('onNull', 'keep') : undefined,
    report: impliedOption('report', { 'fallible-conversion': 'off' }),
  }
  const formatsOf = (rule: PlacedRule): PlacedRule[] =>
    rule.options.from ? [] : reducedTo({ ...rule, origin: 'mapper' }, listOptions(formatsIn(rule.options)))
  const object = objectRules(isOneType ? treeOf(root).flatMap(formatsOf) : [])
  const definition = {
    ...scope.definition,
    id: INPUT_CHECK + scope.definition.id,
    target: source,
    config: EMPTY_CONFIG,
  }
  return matcher.match({
    ...root,
    source: UNKNOWN,
    target: source,
    declared: source,
    scope: { definition, settings, objectRules: undefined },
    rules: { own: {}, settings, object, uses: [] },
    position: { ...root.position, level: 'field', ownPairs: [], region: { isChecked: true, acceptsBrands: isMapped } },
  })
}
