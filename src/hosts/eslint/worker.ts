import { posix } from 'node:path'
import { runAsWorker } from 'synckit'
import { configCandidates } from '../../compiler/config-file.js'
import { Driver } from '../../compiler/driver.js'
import { validateOptions } from '../../compiler/options.js'
import type { Diagnostic } from '../../diagnostics/diagnostic.js'
import { remember } from '../../support/collections.js'
import { isFile, joinPath, nearestFile, realPath } from '../../support/files.js'
import { type Span, withoutByteOrderMark } from '../../support/place.js'
import { fingerprintOf } from '../drivers.js'
import { embed } from './component.js'
import { type LintRequest, onFirstMapper, type Report } from './lint.js'

/** Nothing tells a rule that a run has ended, so the sidecar lives until the linter exits. */
const drivers = new Map<string, Driver>()

runAsWorker(async (request: LintRequest): Promise<Report[]> => {
  const { cwd, text } = request
  // The checker knows a module by its real path. A new file is not on the disk yet, but its folder is.
  const file = realPath(joinPath(realPath(posix.dirname(request.file)), posix.basename(request.file)))
  const { whole, offset } = embed(file, text)
  const compiled = await driverFor(request).compile(whole, file)
  const shift = whole.length - withoutByteOrderMark(whole).length - offset
  const moved = <Place extends Span>(at: Place): Place => ({ ...at, start: at.start + shift, end: at.end + shift })
  const isShown = ({ start }: Span): boolean => start >= 0 && start <= text.length

  return (compiled?.diagnostics ?? []).flatMap((diagnostic): Report[] => {
    const { severity, line, column } = diagnostic
    const message = messageOf(diagnostic)
    if (diagnostic.file !== file) {
      const place = `${posix.relative(realPath(cwd), diagnostic.file)}:${line}:${column}`
      return [onFirstMapper(text, severity, `${place} ${message}`)]
    }
    const { start, end } = moved(diagnostic)
    const suggestions = diagnostic.suggestions
      .map(({ title, edits }) => ({ title, edits: edits.map(moved) }))
      .filter(({ edits }) => edits.every(isShown))
    return isShown({ start, end }) ? [{ severity, message, start, end, suggestions }] : []
  })
})

/** One line, as a linter's report needs. */
function messageOf({ code, message, fix }: Diagnostic): string {
  return `${code}: ${message} ${fix.replace(/\.?\n/g, '. ').replaceAll(':  ', ': ')}`
}

function driverFor(request: LintRequest): Driver {
  const given = validateOptions(request.options ?? {}, 'settings.mapwright')
  const root = request.options === undefined ? rootOf(request) : request.cwd
  // Unsaved text would push the build's results out of the cache, and a log would land in a language server's pipe.
  const options = { ...given, cache: false, debug: false } as const
  return remember(drivers, `${fingerprintOf(given)} ${root}`, () => new Driver(options, root))
}

/** An editor often runs the linter at the top of a monorepo, where a package's own config file has to win. */
function rootOf({ cwd, file }: LintRequest): string {
  const folder = posix.dirname(file)
  const config = [folder, ...(file.startsWith(`${cwd}/`) ? [cwd] : [])].flatMap(configCandidates).find(isFile)
  const marker = config ?? nearestFile(folder, 'package.json')
  return marker ? posix.dirname(marker) : cwd
}
