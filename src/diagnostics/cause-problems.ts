// The catalogue's messages about why a type does not resolve.
import type { Finding } from './diagnostic.js'
import { quote, shortened } from './wording.js'

const LONGEST_ERROR = 240

export function withFailedImport(finding: Finding, specifier: string, file: string, missing?: string): Finding {
  const cause =
    missing === undefined
      ? `The import of ${quote(specifier)} in ${file} is not found.`
      : `${file} imports ${missing} from ${quote(specifier)}, which does not export it.`
  const isAboutAlias = missing === undefined && !specifier.startsWith('.')
  const fix = isAboutAlias ? finding.fix : finding.fix.replace(/ If the import uses an alias.*/, '')
  return { ...finding, message: `${cause} ${finding.message}`, fix: fix + generatorAdvice(specifier, finding) }
}

export function withCheckerError(finding: Finding, error: string): Finding {
  return { ...finding, message: `${finding.message} TypeScript says: ${shortened(error, LONGEST_ERROR)}` }
}

/** A fresh checkout lacks generated files, and then nothing is wrong with the import. */
function generatorAdvice(specifier: string, { message }: Finding): string {
  if (/prisma/i.test(specifier) || /\bPrisma(?:Client)?\b/.test(message))
    return '\nIf Prisma writes that module, run:  npx prisma generate'
  return /generated/i.test(specifier) ? '\nIf a tool writes that module, run the tool first.' : ''
}
