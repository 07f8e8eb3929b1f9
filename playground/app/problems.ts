import { isolateHistory } from '@codemirror/commands'
import { type Diagnostic, setDiagnostics } from '@codemirror/lint'
import type { Problem, Suggestion } from '../protocol.ts'
import { byId, element, setBadge } from './dom.ts'
import type { Editor } from './editor.ts'

/** Underlines each problem in the editor, lists it below with its fix, and sums them up in the badge. */
export function showProblems(editor: Editor, problems: readonly Problem[]): void {
  const { state } = editor.view
  const underlines = problems.map((problem) => toUnderline(problem, state.doc.length))
  editor.view.dispatch(setDiagnostics(state, underlines))
  const list = byId('problems')
  const { scrollTop } = list
  list.replaceChildren(...problems.map((problem) => toListItem(problem, editor)))
  list.scrollTop = scrollTop

  const errors = problems.filter(({ severity }) => severity === 'error').length
  if (errors > 0) setBadge(byId('status'), 'error', count(errors, 'error'))
  else if (problems.length > 0) setBadge(byId('status'), 'warn', count(problems.length, 'warning'))
  else setBadge(byId('status'), 'good', 'No problems')
}

function count(amount: number, noun: string): string {
  return `${amount} ${noun}${amount === 1 ? '' : 's'}`
}

function toUnderline({ start, end, severity, code, message, fix }: Problem, length: number): Diagnostic {
  return {
    from: Math.min(start, length),
    to: Math.min(end, length),
    severity: severity === 'warn' ? 'warning' : 'error',
    source: code,
    message: `${message}\n${fix}`.trim(),
  }
}

function toListItem(
  { start, end, severity, code, message, fix, suggestions = [] }: Problem,
  editor: Editor,
): HTMLElement {
  const { doc } = editor.view.state
  const place = element('button', 'place', `Line ${doc.lineAt(Math.min(start, doc.length)).number}: ${code}`)
  place.addEventListener('click', () => editor.select(start, end))
  const buttons = suggestions.map((suggestion) => toButton(suggestion, editor))
  const words = (text: string): string => text.replace(/\s+/g, ' ')
  const isOnButton = suggestions.some(({ title }) => words(title) === words(fix))
  return element('li', severity, place, ' ', message, element('code', 'fix', isOnButton ? '' : fix), ...buttons)
}

/** Its edit is one step of the editor's history, so Ctrl+Z takes it back. */
function toButton({ title, edits }: Suggestion, { view }: Editor): HTMLElement {
  const { doc } = view.state
  const button = element('button', 'suggestion', title)
  button.addEventListener('click', () => {
    // After an edit its offsets are wrong, and a new list is on its way.
    if (!view.state.doc.eq(doc)) return
    const changes = edits.map(({ start, end, text }) => ({ from: start, to: end, insert: text }))
    const selection = { anchor: changes[0]?.from ?? 0 }
    view.dispatch({ changes, selection, scrollIntoView: true, annotations: isolateHistory.of('full') })
    view.focus()
  })
  return button
}
