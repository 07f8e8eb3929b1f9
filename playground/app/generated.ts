import { scrollPastEnd } from '@codemirror/view'
import { byId } from './dom.ts'
import { Editor, MODULE } from './editor.ts'
import { stripTypes } from './strip-types.ts'

const editor = new Editor(byId('generated'), { label: 'Generated code', language: MODULE, extension: scrollPastEnd() })
/** The mapper that the pane was last scrolled to. After that, the scroll position is the user's. */
let scrolledTo: string | undefined

/** With no code, the last good one stays, so that the pane does not flicker in the middle of an edit. */
export function showGenerated(code: string | undefined, mapperName: string | undefined): void {
  byId('generated').classList.toggle('stale', code === undefined)
  byId('generated-note').textContent =
    code === undefined ? 'Waiting for the errors to be fixed' : 'What your bundle gets, types removed'
  if (code === undefined) return
  const text = readable(code)
  if (text !== editor.text) editor.show(text)
  if (mapperName === undefined || mapperName === scrolledTo) return
  scrolledTo = mapperName
  // Classes and nested functions may come first in the module, and would push the mapper out of sight.
  editor.scrollTo(Math.max(text.indexOf(`const ${mapperName} =`), 0))
}

export function clearGenerated(): void {
  editor.load('')
  scrolledTo = undefined
}

/** Each line of a type leaves a blank one behind. */
function readable(code: string): string {
  // Stripping would take a namespace away, along with the values in it.
  if (/^\s*(?:export\s+)?namespace\s/m.test(code)) return code
  try {
    return stripTypes(code)
      .replace(/[ \t]+$/gm, '')
      .replace(/\n{3,}/g, '\n\n')
      .trim()
  } catch {
    return code
  }
}
