import { severityOf } from '../../diagnostics/codes.js'
import { unmappedSource } from '../../diagnostics/field-problems.js'
import type { FieldNote } from '../plan.js'
import { nameOf, report } from '../site.js'
import { type Field, type OpenObject, reportUnmapped, RULES_ALONE } from './fields.js'
import { offersOf } from './offers.js'
import { joinPath, readPath } from './paths.js'

/** Reports the fields that are left over on either side, and records how the pair maps. */
export async function closeObject(object: OpenObject): Promise<void> {
  const { pair, fields, spread } = object
  const { site } = pair
  const offered = [...(await offersOf(pair.source, site)).values()]
    .filter(({ isMethod }) => !isMethod)
    .map(({ name }) => name)
  const pathOf = (name: string): string => joinPath(site.sourcePath, name)
  const readPaths = [...spread.map(({ path }) => path), ...fields.flatMap(pathsReadBy)]
  const isUnder = (path: string, above: string): boolean => path === above || path.startsWith(`${above}.`)
  const texts = fields
    .flatMap(({ rule }) => [rule?.compute?.written, rule?.default?.written, rule?.when?.written])
    .join(' ')
  const mentioned = new Set(texts.match(/[\w$]+/g))
  const isRead = (name: string): boolean =>
    mentioned.has(name) || readPaths.some((path) => path === site.sourcePath || isUnder(path, pathOf(name)))
  const dropped = offered.filter((name) => !isRead(name))

  for (const field of fields) if (field.supply === 'unmapped') await reportUnmapped(field, object, dropped.map(pathOf))
  const ignored = site.objectRules?.ignoreSource ?? []
  for (const { path, at, isInherited } of site.level === 'field' ? [] : ignored) {
    if (!isInherited && !path.includes('.')) await readPath(site.sourcePath, path, undefined, { ...site, at })
  }
  if (severityOf('unmapped-source', site.settings.report, site.scope.definition.kind === 'updater') !== 'off') {
    const isPassedOver = (name: string): boolean =>
      ignored.some(({ path }) => path === pathOf(name) || path === name) ||
      fields.some(({ slot, supply }) => supply === 'ignored' && slot.name === name)
    for (const name of dropped.filter((each) => !isPassedOver(each))) {
      await report(pair, (subject) =>
        unmappedSource(subject, name, site.objectRules ? pathOf(name) : [...site.path, name].join('.')),
      )
    }
  }
  site.planner.notes.push({
    source: nameOf(pair.source) ?? (pair.source.id === RULES_ALONE ? '' : site.sourcePath || 'source'),
    target: site.blame.owner,
    path: site.path.join('.'),
    sourceFields: offered.map(pathOf),
    dropped: dropped.map(pathOf),
    fields: fields
      .filter(({ slot, supply }) => supply !== 'unmapped' || slot.need !== 'spare')
      .map((field) => noteOf(field, offered.map(pathOf))),
  })
}

function pathsReadBy({ sources, site, rule, supply }: Field): string[] {
  const nested = (site.objectRules?.placed ?? []).flatMap(({ rule: { from = [] }, base }) =>
    [from].flat().map((path) => joinPath(base, path)),
  )
  const passedOver = supply === 'ignored' ? [rule?.from ?? []].flat() : []
  return [...sources.map(({ path }) => path), ...nested, ...passedOver]
}

function noteOf(field: Field, offered: readonly string[]): FieldNote {
  const { slot, supply, site, rule } = field
  const mentioned = new Set(rule?.compute?.written?.match(/[\w$]+/g))
  const sources =
    supply === 'function'
      ? offered.filter((name) => mentioned.has(name))
      : supply === 'ignored'
        ? []
        : pathsReadBy(field)
  const status = supply === 'ignored' || supply === 'unmapped' ? supply : 'mapped'
  return { target: slot.name, sources: sources.map((path) => path || '.'), steps: site.steps, status }
}
