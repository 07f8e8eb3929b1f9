import type { MapperInfo, PairNote } from '../../protocol.ts'
import { element, svgElement } from '../dom.ts'
import { inReadingOrder, type Layout, layOut, type Link, type SourceRow, type TargetRow } from './layout.ts'

/** Draws one figure for each pair of object types that the mapper meets. */
export function showDiagram(container: HTMLElement, mapper: MapperInfo | undefined): void {
  const figures = mapper ? inReadingOrder(mapper.pairs).map((pair) => drawPair(pair, layOut(pair, mapper))) : []
  const empty = mapper ? 'This mapper has no pair of objects to draw.' : 'Write a defineMapper call to see its fields.'
  container.replaceChildren(...(figures.length > 0 ? figures : [element('p', 'empty', empty)]))
}

function drawPair(pair: PairNote, layout: Layout): HTMLElement {
  const sources = layout.sources.map(drawSource)
  const targets = layout.targets.map(drawTarget)
  const lines = layout.links.map((link) => drawLine(link, layout))
  layout.links.forEach(({ from, to }, index) => lightTogether([sources[from]!, targets[to]!], lines[index]!))

  const rows = Math.max(sources.length, targets.length, 1)
  // One unit is one row down, and a hundredth of the gap across. CSS sizes it, so nothing needs measuring.
  const wires = svgElement('svg', { viewBox: `0 0 100 ${rows}`, preserveAspectRatio: 'none', 'aria-hidden': 'true' })
  wires.append(...lines)
  const caption = element(
    'figcaption',
    '',
    element('b', '', layout.sourceName),
    element('span', '', pair.path ? `nested at ${pair.path}` : ''),
    element('b', '', pair.target || 'result'),
  )
  const columns = [element('ul', 'sources', ...sources), wires, element('ul', 'targets', ...targets)]
  const figure = element('figure', 'pair', caption, ...columns)
  figure.style.setProperty('--rows', String(rows))
  return figure
}

function drawSource({ label, path, isNested, isDropped }: SourceRow): HTMLElement {
  const classes = ['field', isNested && 'nested', isDropped && 'dropped'].filter(Boolean).join(' ')
  const row = element('li', classes, element('span', 'name', label))
  if (isDropped) row.append(element('span', 'mark', 'dropped'))
  row.title = path
  return row
}

function drawTarget({ name, sources, status, label, tone }: TargetRow): HTMLElement {
  const row = element('li', `field ${status} ${tone}`, element('span', 'name', name))
  if (sources.length > 0) row.append(element('span', 'spoken', ` from ${sources.join(' and ')}: `))
  row.append(element('span', status === 'mapped' ? 'conversion' : 'mark', label))
  row.title = `${name}: ${label}`
  return row
}

/** A line reaches its target's row early, and runs level from there, under the label. */
function drawLine({ from, to }: Link, { targets }: Layout): SVGElement {
  const [start, end] = [from + 0.5, to + 0.5]
  return svgElement('path', { class: targets[to]!.tone, d: `M0 ${start}C22 ${start} 18 ${end} 40 ${end}H100` })
}

/** Pointing at either end of a line picks it out. */
function lightTogether(ends: readonly HTMLElement[], line: SVGElement): void {
  const light = (isLit: boolean): void => [...ends, line].forEach((part) => part.classList.toggle('lit', isLit))
  for (const end of ends) {
    end.addEventListener('pointerenter', () => light(true))
    end.addEventListener('pointerleave', () => light(false))
  }
}
