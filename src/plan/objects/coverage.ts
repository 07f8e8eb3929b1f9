import { severityOf } from '../../diagnostics/codes.js'
import { unmappedSource } from '../../diagnostics/field-problems.js'
import type { FieldNote } from '../../emit/code.js'
import { fromRoot, nameOf, report, type Site } from '../site.js'
import { type Field, type OpenObject, RULES_ALONE } from './fields.js'
import { offersOf } from './offers.js'
import { joinPath, readPath } from './paths.js'
import { reportUnmapped } from './unmapped.js'

/** Reports the fields that are left over on either side, and records how the pair maps. */
export async function closeObject(object: OpenObject): Promise<void> {
  const { pair, fields } = object
  const { site } = pair
  const offers = [...(await offersOf(pair.source, site)).values()]
  const offered = offers.filter(({ isMethod }) => !isMethod).map(({ name }) => name)
  const dropped = unreadAmong(offered, object)
  const pathOf = (name: string): string => joinPath(site.sourcePath, name)

  for (const field of fields) if (field.supply === 'unmapped') await reportUnmapped(field, object, dropped)
  await checkIgnoredSources(site)
  await reportDropped(dropped, object)
  const shown = fields.filter(({ slot, supply }) => supply !== 'unmapped' || slot.need !== 'spare')
  const sourceFields = offered.map(pathOf)
  site.planner.notes.push({
    source: nameOf(pair.source) ?? (pair.source.id === RULES_ALONE ? '' : site.sourcePath || 'source'),
    target: site.blame.owner,
    path: site.path.join('.'),
    sourceFields,
    dropped: dropped.map(pathOf),
    fields: shown.map((field) => noteOf(field, sourceFields)),
  })
}

/** A name counts as read if a path goes through it, or if the text of a function mentions it. */
function unreadAmong(names: readonly string[], { pair: { site }, fields, spread }: OpenObject): string[] {
  const paths = new Set(spread.map(({ path }) => path))
  for (const field of fields) for (const path of pathsReadBy(field)) paths.add(path)
  if (paths.has(site.sourcePath)) return []
  const unread = names.filter((name) => !paths.has(joinPath(site.sourcePath, name)))
  const texts = fields.flatMap(({ rule }) =>
    rule ? [rule.compute?.written, rule.default?.written, rule.when?.written] : [],
  )
  const mentioned = new Set(texts.join(' ').match(/[\w$]+/g))
  const isPassed = (own: string): boolean => [...paths].some((path) => path.startsWith(`${own}.`))
  return unread.filter((name) => !mentioned.has(name) && !isPassed(joinPath(site.sourcePath, name)))
}

/** Each entry of `ignoreSource` is checked in the object that holds its last name. A union's may be another member's. */
async function checkIgnoredSources(site: Site): Promise<void> {
  const prefix = joinPath(site.sourcePath, '')
  for (const { path, at, isInherited } of site.isMember ? [] : (site.objectRules?.ignoreSource ?? [])) {
    const name = path.slice(prefix.length)
    if (isInherited || !path.startsWith(prefix) || name.includes('.')) continue
    await readPath(site.sourcePath, name, undefined, { ...site, at })
  }
}

async function reportDropped(dropped: readonly string[], { pair, fields }: OpenObject): Promise<void> {
  const { site } = pair
  if (severityOf('unmapped-source', site.settings.report, site.scope.definition.kind === 'updater') === 'off') return
  const ignored = new Set(site.objectRules?.ignoreSource?.map(({ path }) => path))
  const unwritten = new Set(fields.filter(({ supply }) => supply === 'ignored').map(({ slot }) => slot.name))
  for (const name of dropped) {
    const path = joinPath(site.sourcePath, name)
    if (ignored.has(path) || ignored.has(name) || unwritten.has(name)) continue
    await report(pair, (subject) => unmappedSource(subject, name, fromRoot(site, path)))
  }
}

function pathsReadBy({ sources, site, rule, supply, copy }: Field): string[] {
  if (copy) return [sources[0]!.path]
  const nested = (site.objectRules?.placed ?? []).flatMap(({ rule: { from = [] }, base }) =>
    [from].flat().map((path) => joinPath(base, path)),
  )
  const passedOver = supply === 'ignored' ? [rule?.from ?? []].flat() : []
  return [...sources.map(({ path }) => path), ...nested, ...passedOver]
}

function noteOf(field: Field, offered: readonly string[]): FieldNote {
  const { slot, supply, site, rule } = field
  const mentioned = supply === 'function' && new Set(rule!.compute!.written?.match(/[\w$]+/g))
  const sources = mentioned
    ? offered.filter((name) => mentioned.has(name))
    : supply === 'ignored'
      ? []
      : pathsReadBy(field)
  const status = supply === 'ignored' || supply === 'unmapped' ? supply : 'mapped'
  return { target: slot.name, sources: sources.map((path) => path || '.'), steps: site.steps, status }
}
