import MagicString from 'magic-string'
import { findMockCalls } from '../analyze/mock-calls.js'
import type { Rewritten } from './rewrite.js'

/** Moves `jest.mock` calls to the top of their block, and so above the imports. It gives nothing if there are none. */
export function hoistMocks(code: string, file: string): Rewritten | undefined {
  const hoists = findMockCalls(code)
  if (hoists.length === 0) return undefined
  const output = new MagicString(code)
  for (const { statements, to } of hoists) {
    let at = to
    for (const { start, end } of statements) {
      if (start === at) at = end
      else output.move(start, end, at)
    }
  }
  const { version, names, mappings } = output.generateMap({ hires: true })
  return { code: output.toString(), map: { version, sources: [file], names, mappings } }
}
