import { Window } from 'happy-dom'
import { act, type ReactNode } from 'react'

const window = new Window()
const { document, navigator, HTMLElement } = window
for (const [name, value] of Object.entries({
  window,
  document,
  navigator,
  HTMLElement,
  IS_REACT_ACT_ENVIRONMENT: true,
}))
  Object.defineProperty(globalThis, name, { value, configurable: true })
// React looks for a document when it is loaded.
const { createRoot } = await import('react-dom/client')

export function render(node: ReactNode): HTMLElement {
  const container = globalThis.document.createElement('div')
  globalThis.document.body.append(container)
  act(() => createRoot(container).render(node))
  return container
}
