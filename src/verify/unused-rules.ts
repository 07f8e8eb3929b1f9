// Reports each rule of the mapper's own config that no node obeys.
import type { Config, Option, Options, Rule } from '../config/config.js'
import { listOptions, OPTIONS } from '../config/option-table.js'
import { severityOf } from '../diagnostics/codes.js'
import type { Subject } from '../diagnostics/diagnostic.js'
import { misspeltIgnore, unusedRule } from '../diagnostics/rule-problems.js'
import { nearest } from '../diagnostics/suggest.js'
import type { MappingTree } from '../match/mapping.js'
import { typeText } from '../match/type-texts.js'
import { callGraphOf, walk } from '../match/walk.js'
import { cyclesOf } from '../support/call-graph.js'
import { joinPath } from '../support/names.js'
import type { Shape } from '../types/shape.js'
import type { Check } from './verification.js'

export const checkUnusedRules: Check = ({ tree, definition, settings, model, at }) => {
  const severity = severityOf('unused-rule', settings.report?.value, definition.kind === 'updater')
  const written = ownRulesOf(definition.config)
  if (severity === 'off' || written.length === 0) return []
  const obeyed = new Set<number>()
  for (const { body } of tree.routines.values()) walk(body, ({ rules }) => rules?.forEach(({ id }) => obeyed.add(id)))
  // A depth is a property of the whole tree, and of no one node.
  const isObeyed = ({ id, name }: Rule): boolean =>
    obeyed.has(id) || (name === 'maxDepth' && (tree.recursUnseen || cyclesOf(callGraphOf(tree)).size > 0))
  const unused = written.filter(({ rule, within }) => !isObeyed(rule) && (!within || isObeyed(within)))
  return unused.map(({ rule }) => {
    const everywhere = definition.config.options.ignoreEverywhere?.value.find((each) => each.rule.id === rule.id)?.path
    const meant = everywhere && nearest(everywhere, targetNamesOf(tree))
    if (meant && meant !== everywhere) return { ...misspeltIgnore(everywhere, meant), severity, at: rule.at ?? at }
    const subject =
      rule.key === undefined
        ? undefined
        : subjectAt(rule.key, tree, (shape, side) => typeText(shape, side, definition, model.types).shown)
    return { ...unusedRule(rule.name, rule.entry, rule.key, subject), severity, subject, at: rule.at ?? at }
  })
}

function targetNamesOf({ routines }: MappingTree): string[] {
  return [...routines.values()].flatMap(({ body }) =>
    body.kind === 'object' ? body.fields.map(({ member }) => member.name) : [],
  )
}

interface Written {
  readonly rule: Rule
  /** The `keys` that it stands in. If that is unused as a whole, one finding is enough. */
  readonly within?: Rule
}

function ownRulesOf({ options, fields }: Config): Written[] {
  const rulesIn = (each: Options, within?: Rule): Written[] =>
    listOptions(each).flatMap((option): Written[] => {
      if (OPTIONS[option.name].isPassive?.(option.value)) return []
      const entries = entriesOf(option)
      const inner = option.name === 'keys' ? rulesIn(option.value as Options, option) : []
      return entries?.map((rule) => ({ rule })) ?? [{ rule: option, within }, ...inner]
    })
  return [options, ...fields.map((rule) => rule.options)]
    .flatMap((each) => rulesIn(each))
    .filter(({ rule }) => rule.origin === 'own')
}

/** For a list such as `uses`, whose entries are rules of their own. */
function entriesOf({ name, value }: Option): Rule[] | undefined {
  const { reach } = OPTIONS[name]
  return Array.isArray(value) && (reach === 'mapper' || reach === 'object' || reach === 'deep')
    ? (value as { rule: Rule }[]).map(({ rule }) => rule)
    : undefined
}

function subjectAt(
  path: string,
  { routines }: MappingTree,
  show: (shape: Shape, side: 'source' | 'target') => string,
): Subject | undefined {
  for (const { body } of routines.values()) {
    const field =
      body.kind === 'object' ? body.fields.find(({ member }) => joinPath(body.path, member.name) === path) : undefined
    if (body.kind !== 'object' || field?.mapping?.kind !== 'take') continue
    const label = `${body.targetName.replace(/^the result/, 'result')}.${field.member.name}`
    return {
      label,
      path,
      sourceType: show(field.mapping.value.shape, 'source'),
      targetType: show(field.member.shape(), 'target'),
    }
  }
  return undefined
}
