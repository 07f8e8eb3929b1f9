import type { Diagnostic } from 'typescript/async'
import type { Problem, Suggestion } from '../protocol.ts'

const EXPORTS = /^(?:define(?:Mapper|AsyncMapper|Updater|Parser)|isMappingError)$/
/** TypeScript's codes for "Cannot find name". */
const UNKNOWN_NAME = new Set([2304, 2552])

/** TypeScript's errors as problems. Where Mapwright has an error about the same text, its words are the better ones. */
export function typeProblems(errors: readonly Diagnostic[], text: string, own: readonly Problem[]): Problem[] {
  const isSaid = ({ pos, end, code }: Diagnostic): boolean =>
    !UNKNOWN_NAME.has(code) && own.some((each) => each.severity === 'error' && each.start < end && pos < each.end)
  return errors
    .filter((error) => !isSaid(error))
    .map((error) => ({
      severity: 'error',
      code: `TS${error.code}`,
      message: error.text,
      fix: reasonsOf(error).join('\n'),
      start: error.pos,
      end: error.end,
      suggestions: suggestionsFor(error, text),
    }))
}

function reasonsOf({ messageChain = [] }: Diagnostic): string[] {
  return messageChain.flatMap((reason) => [reason.text, ...reasonsOf(reason)])
}

function suggestionsFor({ pos: start, end, code, text: message }: Diagnostic, text: string): Suggestion[] {
  const written = text.slice(start, end)
  if (UNKNOWN_NAME.has(code) && EXPORTS.test(written)) {
    const line = `import { ${written} } from 'mapwright'\n`
    return [{ title: `Import ${written}`, edits: [{ start: 0, end: 0, text: line }] }]
  }
  const meant = /Did you mean (?:to write )?'([\w$]+)'\?$/.exec(message)?.[1]
  return meant && /^[\w$]+$/.test(written)
    ? [{ title: `Change to ${meant}`, edits: [{ start, end, text: meant }] }]
    : []
}
