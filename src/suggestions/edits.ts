import type { CallSite } from '../config/config-value.js'
import type { Definition } from '../config/config.js'
import type { Change } from '../diagnostics/advice.js'
import type { Edit } from '../diagnostics/diagnostic.js'
import type { Span } from '../support/place.js'
import { asyncEdits, contextEdits } from './call-edits.js'
import { correctionEdits, dropEdits, joinEdits, removalEdits, swapEdits } from './corrections.js'
import { withInherited } from './inherited.js'
import { mergeEdits } from './merge.js'
import { inOrder } from './text-edits.js'

/** The edits that make a change, for a diagnostic that lies at `at`. Gives nothing if it cannot be made in this module. */
export async function editsFor(
  change: Change,
  at: Span,
  site: CallSite,
  { config }: Definition,
): Promise<Edit[] | undefined> {
  const edits = await (async () => {
    switch (change.kind) {
      case 'set': {
        const settings = withInherited(change.settings, config)
        return settings && mergeEdits(settings, site)
      }
      case 'remove':
        return removalEdits(change, site)
      case 'correct':
        return correctionEdits(change, at, site)
      case 'drop':
        return dropEdits(change.keys, at, site)
      case 'join':
        return joinEdits(at, site)
      case 'swap':
        return swapEdits(change, site)
      case 'async':
        return asyncEdits(site)
      case 'context':
        return contextEdits(change.type, change.owner, site)
    }
  })()
  return edits && inOrder(edits)
}
