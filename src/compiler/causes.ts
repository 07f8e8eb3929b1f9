// Adds to an `unresolved-type` what only the whole program shows: the import that failed, or the checker's own error.
import { dirname, relative } from 'node:path'
import type { CallSite } from '../config/config-value.js'
import type { Definition } from '../config/config.js'
import { withCheckerError, withFailedImport } from '../diagnostics/cause-problems.js'
import type { Finding } from '../diagnostics/diagnostic.js'
import { isDefined, mapTogether, remember } from '../support/collections.js'
import { toPosix } from '../support/files.js'
import type { FailedImport } from '../types/breakage.js'

export function withCauses(findings: readonly Finding[], site: CallSite, definition: Definition): Promise<Finding[]> {
  const { types, call, text, file } = site
  const homes = [file, ...[definition.source, definition.target].map(({ named }) => named?.file).filter(isDefined)]
  const hints = call.typeArguments.map(({ start, end }) => text.slice(start, end)).join()
  const failures = new Map<string | undefined, Promise<FailedImport | undefined>>()
  const blameImport = async (finding: Finding, type: string): Promise<Finding> => {
    const name = type === 'any' ? undefined : /[\p{ID_Continue}$]+/u.exec(type)?.[0]
    const failed = await remember(failures, name, () => types.failedImport(homes, name, hints))
    if (!failed) return finding
    const near = toPosix(relative(process.cwd(), failed.file))
    const shown = near.startsWith('../') ? toPosix(relative(dirname(file), failed.file)) : near
    return withFailedImport(finding, failed.specifier, shown, failed.missing)
  }
  return mapTogether(findings, async (finding) => {
    if (finding.unresolved === undefined) return finding
    if (finding.unresolved !== true) return blameImport(finding, finding.unresolved)
    const entries = call.slots.flatMap((slot) => (slot.kind === 'object' ? slot.entries : []))
    const { start } = finding.at
    const blamed =
      entries.find(({ at }) => at.start === start)?.value ?? call.slots.find((slot) => slot.start === start)
    const parts = call.slots.filter(
      (slot) =>
        (slot.kind === 'function' || slot.kind === 'expression') &&
        (!blamed || (slot.start >= blamed.start && slot.end <= blamed.end)),
    )
    for (const part of parts) {
      const expression = await types.expressionAt({ ...part, file })
      const error = (await types.errorIn(expression.place)) ?? (await types.errorIn((await expression.origin()).place))
      if (error !== undefined) return withCheckerError(finding, error)
    }
    const name = blamed && parts[0]?.kind === 'expression' ? text.slice(parts[0].start, parts[0].end) : 'any'
    return blameImport(finding, name)
  })
}
