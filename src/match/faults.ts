import { type Code, severityOf } from '../diagnostics/codes.js'
import type { Problem, Subject } from '../diagnostics/diagnostic.js'
import { mapAll } from '../support/lazy.js'
import { nameOf, present } from '../types/shapes.js'
import type { Fault, Mapping } from './mapping.js'
import { noting, sidesOf } from './nodes.js'
import { isInUpdater, type Pair, type Position } from './pair.js'

export type Describe = (subject: Subject) => Problem

const PARTIAL = { 'unmapped-optional-target': 'off', 'unmapped-source': 'error' } as const

const NO_SUBJECT: Subject = { label: '', path: '', sourceType: '', targetType: '' }

export function subjectOf({ source, target, scope, position }: Pair): Subject {
  const root = present(scope.definition.target)
  const [sourceType, targetType] = mapAll([source, target], ({ text }) => text()) as [string, string]
  const rootType = root.kind === 'list' || root.kind === 'map' ? undefined : nameOf(root)
  const { path, isKey, collections } = position
  const label = [rootType ?? (path.length > 0 ? 'result' : 'The result'), ...path].join('.')
  const part = isKey ? 'key' : collections.length > 0 ? 'element' : undefined
  return { label, path: path.join('.'), sourceType, targetType, part }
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

/** A source path of this position, as a rule has to write it. */
export function fromRoot({ origin }: Position, path: string): string {
  return [origin, path].filter(Boolean).join('.')
}
