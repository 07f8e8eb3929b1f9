// What writing and reading by a date pattern share.
import { type DateField, type DatePattern, fieldsOf, parseDatePattern } from '../../formats/date-pattern.js'
import { namesOf } from '../../formats/locales.js'
import { type Flaw, isFlaw } from '../../formats/pattern.js'
import type { Expr } from '../../emit/code.js'
import type { Pair, Site } from '../site.js'
import { localeOf, reportFlaw } from './conversion.js'

/** Plans with the site's `dateFormat`, unless it or `use` finds a flaw. */
export async function withDatePattern(
  pair: Pair,
  use: (pattern: DatePattern, written: string) => Expr | Flaw,
): Promise<Expr> {
  const written = pair.site.settings.dateFormat!
  pair.site.consumed.add('dateFormat')
  const pattern = parseDatePattern(written)
  const planned = isFlaw(pattern) ? pattern : use(pattern, written)
  return isFlaw(planned) ? reportFlaw(pair, 'dateFormat', written, planned) : planned
}

export function namesIn(pattern: DatePattern, field: DateField, site: Site): readonly string[] {
  return namesOf(field, localeOf(site), fieldsOf(pattern).length === 1)
}
