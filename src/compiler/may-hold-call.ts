// Most calls with type arguments are such as `useQuery<A, B>()`. Reading their imports as text spares loading the
// parser for them. Each test errs towards yes.
import { isBuiltin } from 'node:module'
import { posix } from 'node:path'
import { MAY_HOLD_CALL, MENTIONS_THE_PACKAGE } from '../analyze/prefilter.js'
import { specifiersIn } from '../analyze/specifiers.js'
import { isFile, isInstalledPackage, isRelative, joinPath, readText, sourceCandidates } from '../support/files.js'

/** Beyond this, parsing the module is cheaper. */
const MOST_FILES = 16
const TYPE_IMPORT = /\bimport\s+type\s+(?:\{[^{}]*\}|[\w$]+|\*\s*as\s+[\w$]+)\s*from\b/g
const DECLARATION = String.raw`(?:default\s+)?(?:async|function|class|abstract|interface|type|enum|declare)\b`
const NEW_VALUE = String.raw`[\d'"\x60[{]|(?:async|function|new)\b|\([^()]*\)\s*(?:=>|:)|(?!require|import|await)[\w$.]+\s*[(<]`
/** An export that may be another name for an import, also as a later name of one `const`. */
const PASSES_ON = new RegExp(
  String.raw`\bexport\b(?!\s+(?:${DECLARATION}|const\s+[\w$]+\s*(?::[^=;]{0,300})?=\s*(?:${NEW_VALUE})))|,\s*[\w$]+\s*(?::[^=;,(){}]*)?=(?![=>]|\s*(?:${NEW_VALUE}))`,
)

/** Whether a `define*` function can reach this module, under any name. */
export function mayHoldCall(text: string, file: string): boolean {
  if (MENTIONS_THE_PACKAGE.test(text)) return true
  if (!MAY_HOLD_CALL.test(text)) return false
  const texts = new Map([[file, text]])
  for (const [importer, code] of texts) {
    if (importer !== file && !PASSES_ON.test(code)) continue
    if (texts.size > MOST_FILES || MENTIONS_THE_PACKAGE.test(code)) return true
    const folder = posix.dirname(importer)
    for (const specifier of specifiersIn(code.replace(TYPE_IMPORT, ''))) {
      // Only the checker knows where an alias leads.
      if (!isRelative(specifier) && !isBuiltin(specifier) && !isInstalledPackage(specifier, folder)) return true
      const imported = isRelative(specifier) && sourceCandidates(joinPath(folder, specifier)).find(isFile)
      if (imported && !texts.has(imported)) texts.set(imported, readText(imported) ?? '')
    }
  }
  return false
}
