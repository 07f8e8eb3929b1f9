import { decodedMappings, TraceMap } from '@jridgewell/trace-mapping'
import MagicString from 'magic-string'
import { parse, walk } from '../analyze/parse.js'
import type { Rewritten } from './rewrite.js'

const FUNCTIONS = new Set(['ArrowFunctionExpression', 'FunctionExpression', 'FunctionDeclaration'])

/**
 * Marks the generated functions for Istanbul to skip. It would count their branches on the line of the call, where
 * nobody can see them. A config's own functions are arguments outside the generated ones, so they still count.
 */
export function skipCoverage(compiled: Rewritten, file: string): Rewritten {
  const { module, spanOf } = parse(compiled.code, file)
  const written = writtenOffsets(compiled)
  const output = new MagicString(compiled.code)
  walk(module, (node) => {
    if (!FUNCTIONS.has(node.type)) return
    const { start } = spanOf(node)
    if (!written.has(start)) output.appendLeft(start, '/* istanbul ignore next */ ')
  })
  const { version, names, mappings } = output.generateMap({ hires: 'boundary' })
  return { code: output.toString(), map: { version, sources: [file], names, mappings } }
}

/** Where a token of the user's own starts: the map leads from there to the same character. */
function writtenOffsets({ code, map }: Rewritten): Set<number> {
  const original = map.sourcesContent![0]!.split('\n')
  const segments = decodedMappings(new TraceMap({ ...map, version: 3 }))
  const offsets = new Set<number>()
  let lineStart = 0
  for (const [index, text] of code.split('\n').entries()) {
    for (const [column, , line, from] of segments[index] ?? []) {
      if (line !== undefined && original[line]?.[from!] === text[column]) offsets.add(lineStart + column)
    }
    lineStart += text.length + 1
  }
  return offsets
}
