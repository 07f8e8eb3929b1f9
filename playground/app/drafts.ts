import type { Example, Texts } from './examples.ts'

const keyOf = ({ id }: Example): string => `mapwright-draft-${id}`

/** Edits last as long as the tab, through reloads and visits to other examples. */
export function loadDraft(example: Example): Texts {
  const saved = sessionStorage.getItem(keyOf(example))
  return saved === null ? example : (JSON.parse(saved) as Texts)
}

export function saveDraft(example: Example, texts: Texts): void {
  sessionStorage.setItem(keyOf(example), JSON.stringify(texts))
}

export function dropDraft(example: Example): void {
  sessionStorage.removeItem(keyOf(example))
}
