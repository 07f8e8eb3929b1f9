import { CALL, type Config, type Definition, type Usable } from '../config/model.js'
import { mergeSettings } from '../config/settings.js'
import { remember } from '../support/collections.js'
import { present } from '../types/shapes.js'
import type { Converter } from './converters.js'
import type { Planner } from './planner.js'
import { nameOf, type ObjectRules, type Scope, type Site } from './site.js'

export function scopeOf(definition: Definition, planner: Planner): Scope {
  return remember(planner.scopes, definition.id, () => {
    const settings = mergeSettings(planner.defaults, definition.config.settings)
    const objectRules = objectRulesOf(definition.config, settings.explicit)
    return { definition, settings, objectRules, ownPairs: new Set<string>(), findings: [] }
  })
}

function objectRulesOf(config: Config, explicit: boolean | undefined): ObjectRules | undefined {
  const { fields, spread, ignoreSource, whenEach, create, beforeBuild } = config
  const placed = [...fields.values()].map((rule) => ({ rule, key: rule.key, base: '' }))
  const isEmpty =
    placed.length + beforeBuild.length === 0 && !(spread ?? ignoreSource ?? whenEach ?? create) && !explicit
  return isEmpty ? undefined : { placed, spread, ignoreSource, explicit, whenEach, create, beforeBuild }
}

export function rootSite(scope: Scope, planner: Planner): Site {
  const { target, config, kind } = scope.definition
  return {
    planner,
    scope,
    settings: scope.settings,
    rule: config.own,
    uses: config.uses,
    objectRules: scope.objectRules,
    anchors: [],
    sourcePath: '',
    holder: undefined,
    blame: { owner: nameOf(present(target)) ?? 'the result', field: '' },
    path: [],
    at: planner.at,
    trail: [],
    depth: 0,
    findings: scope.findings,
    steps: [],
    consumed: new Set(),
    level: 'whole',
    canWait: kind === 'async',
    // A site is copied for each field, and V8 copies one several times faster if no key has to be added.
    mutesVariants: false,
    throwsOnMissing: false,
    isMember: false,
  }
}

export function preservesCycles({ planner, scope }: Site): boolean {
  return scope.settings.cycles === 'preserve' || planner.root.settings.cycles === 'preserve'
}

export function isReadLater({ given }: Usable): boolean {
  return given?.ref.steps.includes(CALL) ?? false
}

/**
 * A used mapper is called like any function, unless state has to cross it: the depth, the objects seen so far, or an
 * updater's writes that are still held back. Then this plan holds a copy of it, which finds that mapper's own
 * functions on the mapper itself.
 */
export async function embeddedScope(converter: Converter, site: Site): Promise<Scope | undefined> {
  const { planner } = site
  const definition = converter.isMethod ? undefined : await converter.usable.definition()
  if (!definition) return undefined
  if (!converter.callee) return scopeOf(definition, planner)
  if (planner.unembeddable.has(definition.id)) return undefined
  const { uses, variants = [] } = definition.config
  const mayLeadBack = [converter.usable, ...uses, ...variants].some(isReadLater)
  const sharesState = preservesCycles(site) || planner.root.settings.maxDepth !== undefined
  return mayLeadBack || sharesState || converter.role === 'updater' ? scopeOf(definition, planner) : undefined
}
