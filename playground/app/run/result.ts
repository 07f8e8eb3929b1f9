import { StateEffect, StateField } from '@codemirror/state'
import { Decoration, type DecorationSet, EditorView } from '@codemirror/view'
import { byId, setBadge } from '../dom.ts'
import { Editor } from '../editor.ts'
import type { Line, Outcome } from './messages.ts'
import { VALUE } from './value-language.ts'

const setMarks = StateEffect.define<DecorationSet>()
const marks = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update: (old, { effects, changes }) => effects.find((each) => each.is(setMarks))?.value ?? old.map(changes),
  provide: (field) => EditorView.decorations.from(field),
})

const editor = new Editor(byId('result'), { label: 'Result', language: VALUE, extension: marks })

/** A value that code with type errors gave is not shown as a success. */
export function showOutcome(outcome: Outcome, hasTypeErrors: boolean): void {
  if (outcome.kind === 'failed') {
    setBadge(byId('outcome'), 'error', outcome.title)
    return showMessage(outcome.text)
  }
  const doubts = [hasTypeErrors && 'The module has type errors', outcome.note].filter(Boolean)
  setBadge(byId('outcome'), doubts.length > 0 ? 'warn' : 'good', [outcome.title, ...doubts].join('. '))
  showMessage(undefined)
  editor.show(outcome.lines.map(({ text }) => text).join('\n'))
  editor.view.dispatch({ effects: setMarks.of(marksOf(outcome.lines)) })
}

export function showWaiting(reason: string): void {
  setBadge(byId('outcome'), 'quiet', '')
  showMessage(reason)
}

/** The last result stays, so that the pane does not flicker, but it no longer looks current. */
export function showRunning(): void {
  setBadge(byId('outcome'), 'quiet', 'Running…')
  byId('outcome-body').classList.add('stale')
}

/** A message covers the value, which keeps its scroll position underneath. */
function showMessage(text: string | undefined): void {
  byId('outcome-body').classList.remove('stale')
  byId('result').classList.toggle('covered', text !== undefined)
  byId('failure').hidden = !text
  byId('failure').textContent = text ?? ''
}

function marksOf(lines: readonly Line[]): DecorationSet {
  const { doc } = editor.view.state
  return Decoration.set(
    lines.flatMap(({ mark }, index) =>
      mark ? [Decoration.line({ class: mark }).range(doc.line(index + 1).from)] : [],
    ),
  )
}
