// An insert type has dozens of optional fields, and a union of events has hundreds of members. A diagnostic for each
// would bury all others.
import { groupBy, uniqueBy } from '../support/collections.js'
import { advise, setting, silencing } from './advice.js'
import type { Finding } from './diagnostic.js'
import { listOf, quote } from './wording.js'

const FEWEST = 4
const MOST_IGNORED = 8
const MOST_LEADS = 3

const FEWEST_VARIANTS = 9
const NO_PARTNER = ' has no partner in '

export function grouped(findings: readonly Finding[]): Finding[] {
  return groupVariants(groupOptionalTargets(findings))
}

function groupVariants(findings: readonly Finding[]): Finding[] {
  const placeOf = ({ code, message, at }: Finding): string | undefined =>
    code === 'unmapped-variant' && message.includes(NO_PARTNER)
      ? `${at.start} ${message.split(NO_PARTNER)[1]}`
      : undefined
  const groups = groupBy(findings, placeOf)
  return findings.flatMap((finding) => {
    const group = groups.get(placeOf(finding))!
    if (placeOf(finding) === undefined || group.length < FEWEST_VARIANTS) return finding
    if (finding !== group[0]) return []
    const names = group.slice(0, MOST_LEADS).map(({ subject }) => subject!.sourceType)
    const target = finding.message.split(NO_PARTNER)[1]
    return {
      ...finding,
      message: `${names.join(', ')} and ${group.length - names.length} more have no partner in ${target}`,
    }
  })
}

function groupOptionalTargets(findings: readonly Finding[]): Finding[] {
  const group = findings.filter(({ isGroupable }) => isGroupable)
  const first = group[0]
  if (!first?.subject || group.length < FEWEST) return [...findings]
  const paths = group.map(({ subject }) => subject!.path)
  const { label, path, sourceType } = first.subject
  const owner = label.slice(0, -path.length - 1).replace(/^result$/, 'the result')
  const hasOneSource = group.every(({ subject }) => subject!.sourceType === sourceType)
  const leads = uniqueBy(
    group.flatMap(({ advice = [] }) => advice.filter(({ change }) => change).slice(0, -1)),
    ({ words }) => words,
  )
  const isForAll = leads.filter(({ change }) => change?.kind === 'set' && !('fields' in change.settings))
  const one: Finding = {
    code: first.code,
    severity: first.severity,
    at: first.at,
    subject: { ...first.subject, label: owner, path: '', targetType: owner },
    message: `${paths.length} optional fields of ${owner} have no source${hasOneSource ? ` in ${sourceType}` : ''}: ${listOf(paths)}.`,
    ...advise(
      ...(isForAll.length > 0 ? isForAll : leads.slice(0, MOST_LEADS).map(({ words }) => words)),
      {
        ...setting('If the target is meant to be filled in part', { partial: 'true' }),
        completedBy: 'unmapped-source',
      },
      paths.length <= MOST_IGNORED
        ? setting('Or leave them out', { ignore: paths.map(quote) })
        : silencing('Or leave them out', first.code),
    ),
  }
  return findings.flatMap((finding) => (finding === first ? one : finding.isGroupable ? [] : finding))
}
