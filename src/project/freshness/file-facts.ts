import { specifiersIn } from '../../analyze/specifiers.js'
import { hashOf } from '../../support/hash.js'

/** What a file's text tells without parsing it. A fact may be a false positive, but never a false negative. */
export interface FileFacts {
  readonly hash: string
  /** It may declare something that other files see without importing it. */
  readonly mayBeAmbient: boolean
  readonly mayExportAll: boolean
  /** It may hold bytes that are not UTF-8, such as a comment in Latin-1. */
  readonly mayHaveBadBytes: boolean
  /** What it may import or refer to. */
  readonly specifiers: readonly string[]
}

export const SCRIPT_FILE = /\.(?:[cm]?[jt]s|[jt]sx)$/

const AUGMENTS = /\bdeclare\s+(?:global\b|module\s*['"])|\bexport\s+as\s+namespace\b/
const OPENS_NAMESPACE = /\b(?:namespace|module)\s+[\w$.]+\s*\{/

export function factsIn(text: string, file: string): FileFacts {
  const isScript = SCRIPT_FILE.test(file)
  return {
    hash: hashOf(text),
    mayBeAmbient: isScript && (AUGMENTS.test(text) || !isPlainlyModule(text)),
    mayExportAll: isScript && /\bexport\s*(?:type\s*)?\*/.test(text),
    mayHaveBadBytes: isScript && text.includes('\uFFFD'),
    specifiers: isScript ? specifiersIn(text) : [],
  }
}

/** An `export` inside a namespace does not make a module, so only the text before the first namespace counts. */
function isPlainlyModule(text: string): boolean {
  const code = text.replace(/\/\*[^]*?(?:\*\/|$)/g, '')
  const namespaceAt = code.search(OPENS_NAMESPACE)
  return /^[ \t]*(?:export\b|import\s*[\w{*'"])/m.test(namespaceAt < 0 ? code : code.slice(0, namespaceAt))
}
