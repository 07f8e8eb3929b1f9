import type { CallSyntax, MapperKind } from '../analyze/syntax.js'
import type { PluginOptions } from '../api/plugin-options.js'
import type { Definition } from '../config/config.js'
import { mergeOptions } from '../config/merge.js'
import { optionsOfDefaults } from '../config/option-table.js'
import { DefinitionReader, type ReadCall } from '../config/read-definition.js'
import { repeatedKeys } from '../config/repeated-keys.js'
import { circularPreset, missingTypeArguments } from '../diagnostics/config-problems.js'
import type { Finding } from '../diagnostics/diagnostic.js'
import { notAModel } from '../diagnostics/projection-problems.js'
import { MatchingStopped } from '../diagnostics/stopped.js'
import type { Plan } from '../emit/code.js'
import { importedBy } from '../emit/inspect.js'
import type { EmitOptions } from '../emit/preamble.js'
import { refusalOf } from '../lower/conversions/index.js'
import { lower } from '../lower/lower.js'
import type { MappingTree } from '../match/mapping.js'
import { matchTree } from '../match/match-tree.js'
import type { Environment } from '../match/matcher.js'
import { Conventions } from '../model/conventions.js'
import { Model } from '../model/model.js'
import { adapterOf, project, type Projected } from '../projections/projection.js'
import { withSuggestions } from '../suggestions/suggest.js'
import type { EditedCall } from '../suggestions/trial.js'
import { isDefined, mapTogether } from '../support/collections.js'
import { load } from '../support/lazy.js'
import type { ModuleTypes } from '../types/module-types.js'
import { verify } from '../verify/verify.js'
import { planImports } from './added-imports.js'
import { withCauses } from './causes.js'

export interface CallOutcome {
  readonly call: CallSyntax
  readonly kind: MapperKind
  /** How far matching got, also when there are errors. */
  readonly tree?: MappingTree
  /** Missing when there are errors. */
  readonly plan?: Plan
  /** The specifiers that the code requires at first use. */
  readonly lazyImports?: readonly string[]
  readonly keptSlots: readonly number[]
  readonly elementSlots?: ReadonlySet<number>
  readonly findings: readonly Finding[]
}

/** Takes each call that proves to be the package's from its config to its code: read, match, verify, lower. */
export async function compileCalls(
  calls: readonly CallSyntax[],
  text: string,
  types: ModuleTypes,
  { extensions = [], defaults = {}, preset }: PluginOptions,
  emitOptions: EmitOptions,
): Promise<CallOutcome[]> {
  const reader = new DefinitionReader(types, calls, preset)
  const shared = {
    model: new Model(types, new Conventions(extensions)),
    defaults: optionsOfDefaults(defaults),
    refusalOf,
  }
  const outcomes = await mapTogether(calls, async (call): Promise<CallOutcome | undefined> => {
    const kind = await reader.kindOf(call)
    if (!kind) return undefined
    const at = { start: call.start, end: call.config?.start ?? call.end }
    if (call.typeArguments.length < (kind === 'parser' ? 1 : 2)) {
      const problem = missingTypeArguments(text.slice(call.callee.start, call.callee.end))
      return { call, kind, keptSlots: [], findings: [{ ...problem, at, severity: 'error' }] }
    }
    const read = await reader.read(call, kind, text)
    const { definition, keptSlots, elementSlots, site } = read
    if (kind === 'projection' && definition.source.kind !== 'unresolved' && !adapterOf(definition.source)) {
      const [model] = call.typeArguments
      const problem = notAModel(text.slice(model!.start, model!.end))
      return { call, kind, keptSlots, findings: [{ ...problem, at: model!, severity: 'error' }] }
    }
    const environment = { ...shared, at, call: { start: call.start, end: call.end, configEnd: call.config?.end } }
    const { tree, projected, findings: found } = await examine(read, environment)
    const findingsOf = async ({ call: edited, standIns }: EditedCall): Promise<readonly Finding[]> =>
      (await examine(await reader.read(edited, edited.kind ?? kind, text, standIns), environment)).findings
    const bench = { site, definition, size: tree?.routines.size ?? 0, findingsOf }
    // A round that waits for a probe is done again, so nobody sees its findings.
    const isFinal = !types.probes.hasQuestions
    const findings = isFinal ? await withSuggestions(await withCauses(found, site, definition), bench) : [...found]
    const isSound = tree && findings.every(({ severity }) => severity !== 'error')
    const plan = isSound ? { ...lower(tree), query: projected?.query, counts: projected?.counts } : undefined
    if (plan && preset && importedBy(plan).length > 0 && !(await types.canImport(preset))) {
      const names = importedBy(plan).map(({ steps }) => ['preset', ...steps.filter((step) => step !== null)].join('.'))
      findings.push({ ...circularPreset([...new Set(names)]), at, severity: 'error' })
      return { call, kind, tree, keptSlots, findings }
    }
    const added = plan && (await planImports(plan, call, types, emitOptions))
    for (const problem of added?.problems ?? []) findings.push({ ...problem, at, severity: 'warn' })
    return { call, kind, tree, plan, lazyImports: added?.lazyImports, keptSlots, elementSlots, findings }
  })
  return outcomes.filter(isDefined)
}

type Examined = Pick<CallOutcome, 'tree' | 'findings'> & { projected?: Projected }

async function examine({ definition, problems, site }: ReadCall, environment: Environment): Promise<Examined> {
  const isQuiet = mergeOptions(environment.defaults, definition.config.options).report?.value['unused-rule'] === 'off'
  const inConfig = [
    ...problems.map(({ problem, ...place }): Finding => ({ ...problem, ...place, severity: 'error' })),
    ...(isQuiet ? [] : repeatedKeys(site.call, site.text)),
  ].sort((a, b) => a.at.start - b.at.start)
  // With part of the config unread, what matching finds would mostly follow from that.
  if (inConfig.some(({ code }) => code === 'config-not-static')) return { findings: inConfig }
  const matched = await matchAndVerify(definition, environment)
  return { ...matched, findings: [...inConfig, ...matched.findings] }
}

async function matchAndVerify(definition: Definition, environment: Environment): Promise<Examined> {
  const { model, defaults, at } = environment
  try {
    const tree = await matchTree(definition, environment)
    const settings = mergeOptions(defaults, definition.config.options)
    const findings = await load(() => verify({ tree, definition, settings, model, at }))
    if (definition.kind !== 'projection' || findings.some(({ severity }) => severity === 'error'))
      return { tree, findings }
    const projected = await load(() => project(tree, definition.source, at))
    return { tree, projected, findings: [...findings, ...projected.findings] }
  } catch (error) {
    if (!(error instanceof MatchingStopped)) throw error
    return { findings: [{ ...error.problem, subject: error.subject, at, severity: 'error' }] }
  }
}
