import type { CallSite } from '../config/config-value.js'
import type { Definition } from '../config/config.js'
import type { Finding } from '../diagnostics/diagnostic.js'
import { isDefined, mapTogether } from '../support/collections.js'
import { editsFor } from './edits.js'

export function withSuggestions(
  findings: readonly Finding[],
  site: CallSite,
  definition: Definition,
): Promise<Finding[]> {
  return mapTogether(findings, async (finding) => {
    const suggestions = await mapTogether(
      finding.elsewhere ? [] : (finding.advice ?? []),
      async ({ change, title }) => {
        const edits = change && (await editsFor(change, finding.at, site, definition))
        return edits && { title: title!, edits }
      },
    )
    return { ...finding, suggestions: suggestions.filter(isDefined) }
  })
}
