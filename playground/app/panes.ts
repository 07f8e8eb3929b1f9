// Resizing and maximising the panes.
import { element } from './dom.ts'

const MIN_SHARE = 10
const KEY_STEPS: Readonly<Record<string, number>> = { ArrowLeft: -3, ArrowUp: -3, ArrowRight: 3, ArrowDown: 3 }

export function setUpPanes(main: HTMLElement): void {
  for (const pane of main.querySelectorAll<HTMLElement>('.pane')) addMaximiseButton(pane)
  for (const splitter of main.querySelectorAll<HTMLElement>('.splitter')) makeDraggable(splitter, main)
}

function addMaximiseButton(pane: HTMLElement): void {
  const button = element('button', 'maximise')
  const maximise = (isOn: boolean): void => {
    const label = `${isOn ? 'Restore' : 'Maximise'} ${pane.querySelector('h2')!.textContent}`
    pane.classList.toggle('maximised', isOn)
    button.title = button.ariaLabel = label
  }
  button.addEventListener('click', () => maximise(!pane.classList.contains('maximised')))
  // An editor takes Escape first, to close its search or its completions.
  addEventListener('keydown', ({ key, defaultPrevented }) => key === 'Escape' && !defaultPrevented && maximise(false))
  maximise(false)
  pane.querySelector('header')!.append(button)
}

/** A splitter's value is its place in percent of the whole. The style sheet makes the tracks from those. */
function makeDraggable(splitter: HTMLElement, main: HTMLElement): void {
  const { name, after, before } = splitter.dataset
  const placeOf = (other: string | undefined, otherwise: number): number =>
    other ? Number(getComputedStyle(main).getPropertyValue(`--${other}`)) : otherwise
  const moveTo = (wanted: number): void => {
    const place = Math.min(Math.max(wanted, placeOf(after, 0) + MIN_SHARE), placeOf(before, 100) - MIN_SHARE)
    main.style.setProperty(`--${name}`, String(place))
    splitter.ariaValueNow = place.toFixed()
  }
  splitter.ariaValueNow = String(placeOf(name, 0))
  splitter.addEventListener('pointerdown', ({ pointerId }) => splitter.setPointerCapture(pointerId))
  splitter.addEventListener('pointermove', ({ pointerId, clientX, clientY }) => {
    if (!splitter.hasPointerCapture(pointerId)) return
    const { left, top, width, height } = main.getBoundingClientRect()
    moveTo(100 * (splitter.ariaOrientation === 'vertical' ? (clientX - left) / width : (clientY - top) / height))
  })
  splitter.addEventListener('keydown', (event) => {
    const step = KEY_STEPS[event.key]
    if (step === undefined) return
    event.preventDefault()
    moveTo(placeOf(name, 0) + step)
  })
}
