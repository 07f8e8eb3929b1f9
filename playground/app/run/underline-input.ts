import { javascriptLanguage } from '@codemirror/lang-javascript'
import { type Diagnostic, setDiagnostics } from '@codemirror/lint'
import type { Editor } from '../editor.ts'
import type { InputIssue } from './messages.ts'

const parser = javascriptLanguage.parser.configure({ top: 'SingleExpression', dialect: 'ts' })

type SyntaxNode = ReturnType<typeof parser.parse>['topNode']

/** Underlines the value that each issue is about. For a missing key, that is the brace of the object which lacks it. */
export function underlineInput(editor: Editor, issues: readonly InputIssue[]): void {
  // In brackets the arguments are one expression. Each offset is then one too high.
  const text = `[${editor.text}\n]`
  const list = issues.length > 0 ? parser.parse(text).topNode.firstChild : null
  const underlines = issues.flatMap(({ argument, path, message }): Diagnostic[] => {
    let node = list && partOf(list, argument, text)
    if (!node) return []
    for (const key of path) {
      const part: SyntaxNode | undefined = partOf(node, key, text)
      if (part) node = part
      else {
        const to = node.name === 'ObjectExpression' ? node.from : node.to - 1
        return [{ from: node.from - 1, to, severity: 'error', message: `${path.join('.')}: ${message}` }]
      }
    }
    return [{ from: node.from - 1, to: node.to - 1, severity: 'error', message }]
  })
  const { state } = editor.view
  const inText = underlines.filter(({ to }) => to <= state.doc.length)
  editor.view.dispatch(setDiagnostics(state, inText))
}

function partOf(node: SyntaxNode, key: string | number, text: string): SyntaxNode | undefined {
  if (node.name === 'ArrayExpression') return node.getChildren('Expression')[Number(key)]
  // `new Set([…])`, `new URLSearchParams({…})` and `formOf({…})` hold their parts in their argument.
  const argument = node.getChild('ArgList')?.getChild('Expression')
  if (argument) return partOf(argument, key, text)
  const nameOf = ({ firstChild }: SyntaxNode): string =>
    text.slice(firstChild?.from, firstChild?.to).replace(/^(['"])(.*)\1$/, '$2')
  return node.getChildren('Property').findLast((property) => nameOf(property) === String(key))?.lastChild ?? undefined
}
