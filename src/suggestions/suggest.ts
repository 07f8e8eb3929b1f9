// Turns a finding's advice into suggestions. Each is tried first: the mapper is matched again with the edited config.
import type { CallSite } from '../config/config-value.js'
import type { Definition } from '../config/config.js'
import { type Advice, fixOf, mergeSettings, setting, type Settings } from '../diagnostics/advice.js'
import type { Edit, Finding, Suggestion } from '../diagnostics/diagnostic.js'
import { isDefined, mapInTurn, remember } from '../support/collections.js'
import { editsFor } from './edits.js'
import { type EditedCall, editedCall } from './trial.js'

/** A trial costs about one step for each finding and each pair of objects. With more, an editor would lag. */
const MOST_STEPS = 2000
const FEWEST_TRIALS = 6
const MOST_ROUNDS = 8
const MOST_LISTED = 8

export interface Workbench {
  readonly site: CallSite
  readonly definition: Definition
  /** The number of pairs of objects in the mapper. */
  readonly size: number
  readonly findingsOf: (edited: EditedCall) => Promise<readonly Finding[]>
}

interface Outcome {
  readonly words: string | undefined
  readonly suggestion?: Suggestion
}

export function withSuggestions(findings: readonly Finding[], bench: Workbench): Promise<Finding[]> {
  const trials = new Trials(findings, bench)
  return mapInTurn(findings, async (finding) => {
    if (!finding.advice || finding.elsewhere) return finding
    const outcomes = await mapInTurn(finding.advice, (advice) => trials.judge(advice, finding))
    const fix = fixOf(outcomes.map(({ words }) => words ?? '')) || finding.fix
    const preferred = outcomes.filter((_, index) => finding.advice![index]!.isPreferred)
    const suggestions = [...new Set([...preferred, ...outcomes])].map(({ suggestion }) => suggestion)
    return { ...finding, fix, suggestions: suggestions.filter(isDefined) }
  })
}

const keyOf = ({ code, message }: Finding): string => `${code} ${message}`

const isBelow = ({ subject }: Finding, path: string): boolean => subject?.path.startsWith(`${path}.`) === true

class Trials {
  readonly #before: readonly string[]
  readonly #bench: Workbench
  readonly #results = new Map<string, Promise<readonly Finding[] | undefined>>()
  readonly #most: number

  constructor(findings: readonly Finding[], bench: Workbench) {
    this.#before = findings.map(keyOf)
    this.#bench = bench
    this.#most = Math.max(FEWEST_TRIALS, MOST_STEPS / (bench.size + findings.length))
  }

  /** One fix may take several rules, as where two fields hold the same pair of types. Each round adds those that show. */
  async judge(first: Advice, finding: Finding): Promise<Outcome> {
    const { site, definition } = this.#bench
    const unproved = { words: first.isTentative ? first.otherwise : first.words }
    let advice: Advice | undefined = first
    for (let round = 0; advice?.change && round < MOST_ROUNDS; round++) {
      const edits = await editsFor(advice.change, finding.at, site, definition)
      if (!edits) break
      const proved = { words: first.words && advice.words, suggestion: { title: advice.title!, edits } }
      if (advice.isCertain) return proved
      const after = await this.#try(advice, edits)
      if (!after) return first.isTentative || round > 0 ? unproved : proved

      const key = keyOf(finding)
      const count = (keys: readonly string[]): number => keys.filter((each) => each === key).length
      const fresh = after.filter((each) => !this.#before.includes(keyOf(each)))
      const isInItsPlace = (each: Finding): boolean =>
        finding.subject !== undefined &&
        (each.subject?.path === finding.subject.path || isBelow(each, finding.subject.path)) &&
        (each.code === finding.code || (each.severity === 'error' && each.code !== first.completedBy))
      if (count(after.map(keyOf)) >= count(this.#before) || fresh.some(isInItsPlace)) return { words: first.otherwise }
      const more = fresh.map((each) => sequelIn(each, first, finding)).filter(isDefined)
      if (more.length === 0) return fresh.some(({ severity }) => severity === 'error') ? unproved : proved
      const parent = finding.subject?.path.replace(/\.?[^.]*$/, '')
      const recurs = parent && fresh.some((each) => isBelow(each, parent) && sequelIn(each, first, finding))
      if (recurs) return first.atAnyDepth ? this.judge(first.atAnyDepth, finding) : { words: first.otherwise }
      advice = extended(advice, more)
    }
    return unproved
  }

  async #try({ change }: Advice, edits: readonly Edit[]): Promise<readonly Finding[] | undefined> {
    const { site, findingsOf } = this.#bench
    const key = JSON.stringify(edits)
    if (this.#results.size >= this.#most && !this.#results.has(key)) return undefined
    return remember(this.#results, key, async () => {
      const edited =
        change?.kind === 'async' ? { call: { ...site.call, kind: 'async' as const } } : await editedCall(edits, site)
      return edited && findingsOf(edited)
    })
  }
}

/** The settings that do for a new finding what `advice` did for the first. */
function sequelIn(fresh: Finding, advice: Advice, first: Finding): Settings | undefined {
  const factsOf = ({ code, subject }: Finding): string =>
    [code, subject?.sourceType, subject?.targetType, subject?.path.split('.').at(-1)].join()
  const sequel =
    fresh.code === advice.completedBy
      ? fresh.advice?.[0]
      : fresh.advice?.find(({ lead }) => lead === advice.lead && factsOf(fresh) === factsOf(first))
  return sequel?.change?.kind === 'set' ? sequel.change.settings : undefined
}

function extended({ lead, change }: Advice, more: readonly Settings[]): Advice | undefined {
  if (change?.kind !== 'set' || lead === undefined) return undefined
  const merged = more.reduce(mergeSettings, change.settings)
  const { ignoreSource, ...others } = merged
  const isLong = Array.isArray(ignoreSource) && ignoreSource.length > MOST_LISTED
  return setting(lead, isLong ? mergeSettings(others, { report: { 'unmapped-source': "'off'" } }) : merged)
}
