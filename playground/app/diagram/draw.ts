import type { MapperInfo, PairNote } from '../../protocol.ts'
import { element, svgElement } from '../dom.ts'
import { inReadingOrder, type Layout, layOut, type Row, type Source, type Target } from './layout.ts'

/** Draws one figure for each pair of object types that the mapper meets. */
export function showDiagram(container: HTMLElement, mapper: MapperInfo | undefined): void {
  const figures = mapper ? inReadingOrder(mapper.pairs).map((pair) => drawPair(pair, layOut(pair, mapper))) : []
  const empty = mapper ? 'This mapper has no pair of objects to draw.' : 'Write a defineMapper call to see its fields.'
  const { scrollTop } = container
  container.replaceChildren(...(figures.length > 0 ? figures : [element('p', 'empty', empty)]))
  container.scrollTop = scrollTop
  container.querySelector('.row')?.setAttribute('tabindex', '0')
}

function drawPair({ path }: PairNote, { sourceName, targetName, rows }: Layout): HTMLElement {
  const caption = element(
    'figcaption',
    '',
    element('b', '', sourceName),
    element('span', '', path ? `nested at ${path}` : ''),
    element('b', '', targetName),
  )
  return element('figure', 'pair', caption, ...rows.map(drawRow))
}

function drawRow({ sources, target, description }: Row): HTMLElement {
  // One unit is one source down, and a hundredth of the gap across. CSS sizes it, so nothing needs measuring.
  const viewBox = `0 0 100 ${sources.length || 1}`
  const wires = svgElement('svg', { viewBox, preserveAspectRatio: 'none', 'aria-hidden': 'true' })
  if (target) wires.append(...sources.map((_, index) => drawWire(index + 0.5, sources.length / 2, target)))
  const row = element(
    'div',
    'row',
    element('ul', 'sources', ...sources.map(drawSource)),
    element('div', 'wires', wires),
    element('ul', 'targets', ...(target ? [drawTarget(target)] : [])),
  )
  if (!target && sources[0]!.readers) row.lastChild!.replaceWith(element('span', 'readers', sources[0]!.readers))
  return Object.assign(row, { role: 'group', tabIndex: -1, ariaLabel: description })
}

/** A long name may break before a capital, and after a dot or an underscore. */
function drawName(name: string): HTMLElement {
  const words = name.split(/(?<=[a-z\d])(?=[A-Z])|(?<=[._])/)
  return element('span', 'name', ...words.flatMap((word) => [word, element('wbr', '')]))
}

function drawSource({ name, mark }: Source): HTMLElement {
  const field = element('li', `field ${mark?.replaceAll(' ', '-') ?? ''}`, drawName(name))
  if (mark) field.append(element('span', 'mark', mark))
  return field
}

function drawTarget({ name, status, label, tone }: Target): HTMLElement {
  const how = element('span', status === 'mapped' ? 'conversion' : 'mark', label)
  return element('li', `field ${status} ${tone}`, drawName(name), how)
}

/** A wire reaches its target's height early, and runs level from there, under the label. */
function drawWire(start: number, end: number, { tone }: Target): SVGElement {
  return svgElement('path', { class: tone, d: `M0 ${start}C12 ${start} 8 ${end} 20 ${end}H100` })
}
