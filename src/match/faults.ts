import type { Rule } from '../config/config.js'
import { type Code, severityOf } from '../diagnostics/codes.js'
import type { Finding, Problem, Subject } from '../diagnostics/diagnostic.js'
import { mapAll, Postponed } from '../support/lazy.js'
import type { Fault, Mapping } from './mapping.js'
import { noting, sidesOf } from './nodes.js'
import { isInUpdater, type Pair, type Position, withPosition } from './pair.js'
import { rootName, type TypeText, typeText } from './type-texts.js'

export type Describe = (subject: Subject) => Problem

const PARTIAL = { 'unmapped-optional-target': 'off', 'unmapped-source': 'error' } as const

const NO_SUBJECT: Subject = { label: '', path: '', sourceType: '', targetType: '' }

export function subjectOf({ source, target, scope: { definition }, position, matcher }: Pair): Subject {
  const [from, to] = mapAll(['source', 'target'] as const, (side) =>
    typeText({ source, target }[side], side, definition, matcher.model.types),
  ) as [TypeText, TypeText]
  const rootType = rootName(definition)
  const { path, isKey, collections } = position
  const label = [rootType ?? (path.length > 0 ? 'result' : 'The result'), ...path].join('.')
  const part = isKey ? 'key' : collections.length > 0 ? 'element' : undefined
  return {
    label,
    path: path.join('.'),
    sourceType: from.shown,
    targetType: to.shown,
    sourceCode: from.code,
    targetCode: to.code,
    part,
  }
}

export function severityAt(pair: Pair, code: Code): Fault['severity'] | 'off' {
  const { report, partial } = pair.rules.settings
  return severityOf(code, partial?.value ? { ...PARTIAL, ...report?.value } : report?.value, isInUpdater(pair))
}

/** Gives nothing for a diagnostic that is turned off. `unless` is its severity where `report` does not name it. */
export function faultAt(pair: Pair, describe: Describe, unless?: Fault['severity']): Fault | undefined {
  const { code } = describe(NO_SUBJECT)
  const isNamed = code in (pair.rules.settings.report?.value ?? {})
  const severity = unless && !isNamed ? unless : severityAt(pair, code)
  if (severity === 'off') return undefined
  return {
    code,
    severity,
    describe() {
      const subject = subjectOf(pair)
      return { ...describe(subject), severity, subject, at: pair.position.at }
    },
  }
}

export function refuse(pair: Pair, describe: Describe): Mapping {
  return noting<Mapping>({ kind: 'refused', ...sidesOf(pair) }, faultAt(pair, describe))
}

/** As `faultAt`, for a fix that takes work to find. `refine` runs only if the fault is reported. */
export function faultLater(pair: Pair, describe: Describe, refine: () => Describe): Fault | undefined {
  const fault = faultAt(pair, describe)
  const refined = (): Finding => {
    try {
      return faultAt(pair, refine())!.describe()
    } catch (thrown) {
      if (thrown instanceof Postponed) return fault!.describe()
      throw thrown
    }
  }
  return fault && { ...fault, describe: refined }
}

export function refuseLater(pair: Pair, describe: Describe, refine: () => Describe): Mapping {
  return noting<Mapping>({ kind: 'refused', ...sidesOf(pair) }, faultLater(pair, describe, refine))
}

/** The pair, for a diagnostic that lies on this rule. */
export function blaming(rule: Pick<Rule, 'at'> | undefined, pair: Pair): Pair {
  return rule?.at ? withPosition(pair, { at: rule.at }) : pair
}

/** A source path of this position, as a rule has to write it. */
export function fromRoot({ origin }: Position, path: string): string {
  return [origin, path].filter(Boolean).join('.')
}
