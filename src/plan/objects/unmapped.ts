// Reports a target field that has no source, with the best guess at one.
import { severityOf } from '../../diagnostics/codes.js'
import { type Lead, unmappedTarget } from '../../diagnostics/field-problems.js'
import { related } from '../../diagnostics/suggest.js'
import type { Shape } from '../../types/shape.js'
import { present } from '../../types/shapes.js'
import { fromRoot, type Pair, report } from '../site.js'
import type { Field, OpenObject } from './fields.js'
import { matchByName } from './matching.js'
import { isInSomeMember } from './offers.js'
import { joinPath } from './paths.js'

const WIDER_MATCHING = [
  [{}, undefined],
  [{ naming: 'loose' }, "naming: 'loose'"],
  [{ flatten: true }, 'flatten: true'],
  [{ naming: 'loose', flatten: true }, "naming: 'loose', flatten: true"],
] as const

/** `unused` are the names in the source that nothing reads. */
export async function reportUnmapped(field: Field, { pair }: OpenObject, unused: readonly string[]): Promise<void> {
  const { slot, site } = field
  const isOptional = slot.need !== 'required'
  if (slot.need === 'spare' || (isOptional && pair.site.objectRules?.explicit)) return
  const code = isOptional ? 'unmapped-optional-target' : 'unmapped-target'
  if (severityOf(code, site.settings.report, site.scope.definition.kind === 'updater') === 'off') return
  const declared = await slot.shape()
  const lead = await leadFor(slot.name, declared, pair, unused)
  const path = lead.path === undefined ? undefined : fromRoot(pair.site, lead.path)
  const sides = { source: pair.source, target: isOptional ? present(declared) : declared, site }
  // No path leads into what a function gives.
  await report(sides, (subject) =>
    unmappedTarget(subject, isOptional, { ...lead, path: path?.startsWith('#') ? undefined : path }),
  )
}

async function leadFor(
  name: string,
  wanted: Shape,
  { value, source, site }: Pair,
  unused: readonly string[],
): Promise<Lead> {
  if (await isInSomeMember(source, name, site)) return { isPartial: true }
  const own = { value, shape: source, path: site.sourcePath }
  for (const [settings, option] of WIDER_MATCHING) {
    const [match, ...rivals] = await matchByName(name, wanted, own, [], {
      ...site,
      settings: { ...site.settings, ...settings },
    })
    if (match) return { path: match.path, option: rivals.length === 0 ? option : undefined }
  }
  const guess = related(name, unused)
  return { path: guess === undefined ? undefined : joinPath(site.sourcePath, guess) }
}
