import type { Extension } from '@codemirror/state'
import { Decoration, EditorView } from '@codemirror/view'
import { byId, setBadge } from '../dom.ts'
import { Editor } from '../editor.ts'
import type { Outcome } from './messages.ts'
import { VALUE } from './value-language.ts'

const TITLES = { returned: 'Returned', resolved: 'Promise resolved', updated: 'Target updated in place' }
const CHANGED = Decoration.line({ class: 'changed' })

const editor = new Editor(byId('result'), { label: 'Result', language: VALUE })

export function showOutcome(outcome: Outcome): void {
  if (outcome.kind === 'failed') {
    setBadge(byId('outcome'), 'error', outcome.title)
    showMessage(outcome.text)
  } else {
    setBadge(byId('outcome'), 'good', TITLES[outcome.kind])
    showMessage(undefined)
    editor.load(outcome.text, outcome.kind === 'updated' ? markChanges(outcome.before, outcome.text) : [])
  }
}

export function showWaiting(reason: string): void {
  setBadge(byId('outcome'), 'quiet', '')
  showMessage(reason)
}

/** A message takes the place of the value. */
function showMessage(text: string | undefined): void {
  byId('result').hidden = text !== undefined
  byId('failure').hidden = !text
  byId('failure').textContent = text ?? ''
}

/** Marks the lines of an updater's target that were not there before. */
function markChanges(before: string, after: string): Extension {
  const oldLines = new Set(before.split('\n'))
  const changed = [...after.matchAll(/^.+$/gm)].filter(([line]) => !oldLines.has(line))
  return EditorView.decorations.of(Decoration.set(changed.map(({ index }) => CHANGED.range(index))))
}
