const HINT = 'Point at a row, or move to it with the arrow keys, to read it in full.'

/** Lights the row that is pointed at or has the focus, and names both of its ends in `readout`. */
export function setUpPointing(diagram: HTMLElement, readout: HTMLElement): void {
  const rowAt = (target: EventTarget | null): HTMLElement | null =>
    target instanceof Element ? target.closest<HTMLElement>('.row') : null
  const light = (row: HTMLElement | null): void => {
    for (const part of diagram.querySelectorAll('.lit')) part.classList.remove('lit')
    for (const part of row?.querySelectorAll('li, path') ?? []) part.classList.add('lit')
    readout.textContent = row?.ariaLabel ?? HINT
  }
  light(null)
  diagram.addEventListener('pointermove', ({ target }) => light(rowAt(target)))
  diagram.addEventListener('pointerleave', () => light(rowAt(document.activeElement)))
  diagram.addEventListener('focusout', () => light(null))
  diagram.addEventListener('focusin', ({ target }) => {
    const focused = rowAt(target)
    light(focused)
    // Tab stops at one row only.
    if (focused)
      for (const row of diagram.querySelectorAll<HTMLElement>('.row')) row.tabIndex = row === focused ? 0 : -1
  })
  diagram.addEventListener('keydown', (event) => {
    const rows = [...diagram.querySelectorAll<HTMLElement>('.row')]
    const at = rows.indexOf(rowAt(event.target)!)
    const next = { ArrowDown: at + 1, ArrowUp: at - 1, Home: 0, End: rows.length - 1 }[event.key]
    if (next === undefined) return
    event.preventDefault()
    rows[next]?.focus({ preventScroll: true })
    rows[next]?.scrollIntoView({ block: 'nearest' })
  })
}
