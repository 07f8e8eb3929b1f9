import { componentScripts } from '../../analyze/script-blocks.js'
import { readText } from '../../support/files.js'

/** The module's whole text, and where the linter's text starts in it. */
export interface Embedded {
  readonly whole: string
  readonly offset: number
}

/** oxlint hands a rule one script block of a component. The rest, which may hold its types, is taken from the disk. */
export function embed(file: string, text: string): Embedded {
  const saved = /\.(?:vue|svelte)$/.test(file) && !/<script\b/.test(text) ? readText(file) : undefined
  const blocks = saved === undefined ? [] : componentScripts(saved).blocks
  const lines = new Set(text.split('\n'))
  const likeness = ({ start, end }: { start: number; end: number }): number => {
    const own = saved!.slice(start, end).trim().split('\n')
    return own.filter((line) => lines.has(line)).length / own.length
  }
  const [block] = blocks.toSorted((a, b) => likeness(b) - likeness(a))
  if (!block) return { whole: text, offset: 0 }
  return { whole: saved!.slice(0, block.start) + text + saved!.slice(block.end), offset: block.start }
}
