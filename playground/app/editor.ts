import { javascriptLanguage, typescriptLanguage } from '@codemirror/lang-javascript'
import { type Language, syntaxHighlighting } from '@codemirror/language'
import { EditorState, type Extension } from '@codemirror/state'
import { EditorView } from '@codemirror/view'
import { classHighlighter } from '@lezer/highlight'
import { basicSetup } from 'codemirror'

export const MODULE: Language = typescriptLanguage
/** Reads a leading `{` as an object, not as a block. */
export const EXPRESSION: Language = javascriptLanguage.configure({ top: 'SingleExpression', dialect: 'ts' })

interface EditorOptions {
  readonly label: string
  readonly language: Language
  readonly extension?: Extension
  /** Without it, the text is read-only. */
  readonly onEdit?: () => void
}

/** A CodeMirror view. Tab is left unbound, so it moves the focus on as it does everywhere else. */
export class Editor {
  readonly view: EditorView
  readonly #extensions: Extension

  constructor(parent: HTMLElement, { label, language, extension = [], onEdit }: EditorOptions) {
    this.#extensions = [
      language,
      extension,
      syntaxHighlighting(classHighlighter),
      EditorView.contentAttributes.of({ 'aria-label': label }),
      onEdit
        ? [basicSetup, EditorView.updateListener.of(({ docChanged }) => docChanged && onEdit())]
        : [EditorState.readOnly.of(true)],
    ]
    this.view = new EditorView({ parent, extensions: this.#extensions })
  }

  get text(): string {
    return this.view.state.doc.toString()
  }

  /** Starts afresh with this text: it is no edit, and cannot be undone. */
  load(text: string): void {
    this.view.setState(EditorState.create({ doc: text, extensions: this.#extensions }))
  }

  /** Replaces only the stretch that differs, which keeps the scroll position. */
  show(text: string): void {
    const old = this.text
    const shortest = Math.min(old.length, text.length)
    let [head, tail] = [0, 0]
    while (head < shortest && old[head] === text[head]) head++
    while (head + tail < shortest && old.at(-1 - tail) === text.at(-1 - tail)) tail++
    const { scrollTop } = this.view.scrollDOM
    this.view.dispatch({ changes: { from: head, to: old.length - tail, insert: text.slice(head, text.length - tail) } })
    this.view.requestMeasure({ read: () => scrollTop, write: (top, view) => view.scrollDOM.scrollTo({ top }) })
  }

  /** Brings this line to the top of the editor, without moving the page. */
  scrollTo(offset: number): void {
    this.view.requestMeasure({
      read: (view) => view.lineBlockAt(Math.min(offset, view.state.doc.length)).top,
      write: (top, view) => view.scrollDOM.scrollTo({ top }),
    })
  }

  select(anchor: number, head: number): void {
    const { length } = this.view.state.doc
    const selection = { anchor: Math.min(anchor, length), head: Math.min(head, length) }
    this.view.dispatch({ selection, scrollIntoView: true })
    this.view.focus()
  }
}
