import type { Container, Shape } from '../../types/shape.js'
import type { Pair } from '../site.js'

const NAMES: Partial<Record<Container, string>> = {
  set: 'Set',
  asyncIterable: 'async iterable',
  asyncIterator: 'async iterator',
}

function collectionName(shape: Shape): string {
  if (shape.kind === 'map') return 'Map'
  if (shape.kind !== 'list') return shape.kind
  return shape.container === 'typed' ? shape.named!.name : (NAMES[shape.container] ?? shape.container)
}

/** Records for `explain` that one kind of collection becomes another. */
export function noteCollectionChange({ source, target, site }: Pair): void {
  const [from, to] = [collectionName(source), collectionName(target)]
  if (from !== to) site.steps.push(`${from} to ${to}`)
}
