import type { Span } from '../support/place.js'

/** A component file's TypeScript, with the markup blanked out so that every offset stays the same. */
export interface ComponentScripts {
  readonly text: string
  readonly blocks: readonly Span[]
  readonly extension: 'ts' | 'tsx'
}

/** What is not closed runs to the end of the text, so that no part is searched twice. */
const COMMENT_OR_SCRIPT =
  /<!--[^]*?(?:-->|$)|(<script\b(?:"[^"]*(?:"|$)|'[^']*(?:'|$)|[^>"']+)*(?:>|$))([^]*?)(?:<\/script\s*>|$)/g

export function componentScripts(component: string): ComponentScripts {
  const blank = (markup: string): string => markup.replace(/[^\r\n]/g, ' ')
  const blocks: Span[] = []
  let text = ''
  let extension: 'ts' | 'tsx' = 'ts'
  // With no `-->` after it, `<!--` is only text, as in `{{ '<!--' }}`.
  const tailAt = component.lastIndexOf('-->') + 1
  const searched = component.slice(0, tailAt) + component.slice(tailAt).replaceAll('<!--', '    ')
  for (const { 1: tag = '', 2: script = '', index } of searched.matchAll(COMMENT_OR_SCRIPT)) {
    const language = /\blang\s*=\s*["']?(tsx|ts|typescript)\b/.exec(tag)?.[1]
    if (!language) continue
    if (language === 'tsx') extension = 'tsx'
    const start = index + tag.length
    text += blank(component.slice(text.length, start)) + component.slice(start, start + script.length)
    blocks.push({ start, end: text.length })
  }
  return { text: text + blank(component.slice(text.length)), blocks, extension }
}
