// The user's work on each example. It is kept in the browser, and outlasts the tab.
import type { Example } from './examples.ts'

export interface Draft {
  readonly source: string
  /** The sample input that is in the editor. */
  readonly input: string
  /** The mapper that it is for. Missing until the module has been compiled. */
  readonly mapper?: string
  /** The inputs of the other mappers, by name. */
  readonly otherInputs?: readonly (readonly [string, string])[]
}

/** A `discarded` draft is the one that the last reset took away. */
type Slot = 'draft' | 'discarded'

/** Holds this tab's work where the browser's storage is full or switched off. */
const unsaved = new Map<string, string>()

const keyOf = (slot: Slot, { id }: Example): string => `mapwright-${slot}-${id}`

function read(slot: Slot, example: Example): Draft | undefined {
  try {
    const key = keyOf(slot, example)
    const draft = JSON.parse(unsaved.get(key) ?? localStorage.getItem(key) ?? 'null') as Draft | null
    const isSound = typeof draft?.source === 'string' && typeof draft.input === 'string'
    return isSound ? { ...draft, otherInputs: [...new Map(draft.otherInputs)] } : undefined
  } catch {
    return undefined
  }
}

/** An example as it came is not stored. Gives whether the browser took it. */
function write(slot: Slot, example: Example, draft: Draft | undefined): boolean {
  const key = keyOf(slot, example)
  const kept = draft && isEdited(example, draft) ? draft : null
  try {
    if (kept) localStorage.setItem(key, JSON.stringify(kept))
    else localStorage.removeItem(key)
    unsaved.delete(key)
    return true
  } catch {
    unsaved.set(key, JSON.stringify(kept))
    return false
  }
}

function isEdited(example: Example, draft: Draft): boolean {
  const inputsOf = ({ input, otherInputs = [] }: Draft): string =>
    JSON.stringify([input, ...otherInputs.map(([, text]) => text)].filter(Boolean).sort())
  return draft.source !== example.source || inputsOf(draft) !== inputsOf(example)
}

export function loadDraft(example: Example): Draft {
  return read('draft', example) ?? example
}

export function saveDraft(example: Example, draft: Draft): boolean {
  return write('draft', example, draft)
}

/** A tab that kept showing its older draft would save that over the newer one. */
export function onSaveInOtherTab(current: () => Example, listener: () => void): void {
  addEventListener('storage', ({ key }) => {
    if (key === keyOf('draft', current())) listener()
  })
}

export function resetDraft(example: Example): void {
  const draft = read('draft', example)
  if (draft) write('discarded', example, draft)
  write('draft', example, undefined)
}

export function canUndoReset(example: Example): boolean {
  return read('discarded', example) !== undefined
}

/** What was typed since the reset is not lost either: undoing again brings it back. */
export function undoReset(example: Example): void {
  const [current, discarded] = [read('draft', example), read('discarded', example)]
  write('draft', example, discarded)
  write('discarded', example, current)
}
