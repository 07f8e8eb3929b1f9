import { type Diagnostic, setDiagnostics } from '@codemirror/lint'
import type { Problem } from '../protocol.ts'
import { byId, element, setBadge } from './dom.ts'
import type { Editor } from './editor.ts'

/** Underlines each problem in the editor, lists it below with its fix, and sums them up in the badge. */
export function showProblems(editor: Editor, problems: readonly Problem[]): void {
  const { state } = editor.view
  const underlines = problems.map((problem) => toUnderline(problem, state.doc.length))
  editor.view.dispatch(setDiagnostics(state, underlines))
  byId('problems').replaceChildren(...problems.map((problem) => toListItem(problem, editor)))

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
    message: `${message}\n${fix}`,
  }
}

function toListItem({ start, end, severity, code, message, fix }: Problem, editor: Editor): HTMLElement {
  const { doc } = editor.view.state
  const place = element('button', '', `Line ${doc.lineAt(Math.min(start, doc.length)).number}: ${code}`)
  place.addEventListener('click', () => editor.select(start, end))
  return element('li', severity, place, ' ', message, element('code', 'fix', fix))
}
