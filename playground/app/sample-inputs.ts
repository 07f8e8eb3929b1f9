import type { MapperInfo } from '../protocol.ts'
import type { Draft } from './drafts.ts'
import type { Editor } from './editor.ts'

/** Gives each mapper of the module its own text in the one editor. */
export class SampleInputs {
  readonly #editor: Editor
  #others = new Map<string, string>()
  #owner: string | undefined

  constructor(editor: Editor) {
    this.#editor = editor
  }

  get saved(): Omit<Draft, 'source'> {
    return { input: this.#editor.text, mapper: this.#owner, otherInputs: [...this.#others] }
  }

  load({ input, mapper, otherInputs }: Draft): void {
    this.#editor.load(input)
    this.#owner = mapper
    this.#others = new Map(otherInputs)
  }

  /** A mapper that has no input yet takes over that of one which is gone, since it is likely the same under a new name. */
  switchTo(name: string, mappers: readonly MapperInfo[]): void {
    const owner = this.#owner
    if (name === owner) return
    const own = this.#others.get(name)
    this.#owner = name
    this.#others.delete(name)
    if (owner === undefined || (own === undefined && !mappers.some((each) => each.name === owner))) return
    this.#others.set(owner, this.#editor.text)
    this.#editor.load(own ?? '')
  }
}
