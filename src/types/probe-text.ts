// Writes probes into a copy of the module. A call's probes go into a function that is spread into its arguments as an
// empty tuple, so they see the call's scope and leave its type as it was:
//
//   defineMapper<S, T>(config, ...((() => { { type Hole0 = …; var probe0 = … } }) as any as []))
import { groupBy } from '../support/collections.js'
import type { Span } from '../support/place.js'

/** A piece of code whose type the checker is asked for. */
export interface Probe {
  /** The offset in the module at which it is written. */
  readonly at: number
  /** It is the first argument of its call. */
  readonly isFirstArgument: boolean
  /** An expression that names its types `Hole0`, `Hole1` and so on. */
  readonly template: string
  /** The text of each of those types. */
  readonly holes: readonly string[]
}

/** An expression or a type of the user's, under a name that probes can use. */
export interface Alias {
  readonly name: string
  readonly text: string
  readonly isType: boolean
  /** Where it is declared: among the probes at this offset, or as an export at the end of another file. */
  readonly home: number | string
}

export interface PlacedProbe extends Probe {
  readonly holeSpans: readonly Span[]
  readonly span: Span
}

/** Text that is put in at an offset of the original. */
export interface Insertion {
  readonly at: number
  readonly text: string
}

export interface ProbedText {
  readonly text: string
  readonly probes: readonly PlacedProbe[]
  /** In order. */
  readonly insertions: readonly Insertion[]
}

export const probeName = (index: number): string => `mapwright$probe${index}`

export function declarationOf({ name, text, isType }: Alias): string {
  return isType ? `type ${name} = ${text};` : `const ${name} = (${text}\n);`
}

export function withProbes(
  original: string,
  probes: readonly Probe[],
  aliases: readonly Alias[],
  others: readonly Insertion[],
): ProbedText {
  const placed: PlacedProbe[] = []
  const insertions: Insertion[] = []
  let text = ''
  let copied = 0
  const write = (before: string, piece: string, after: string): Span => {
    text += before + piece + after
    return { start: text.length - after.length - piece.length, end: text.length - after.length }
  }
  const byCall = groupBy(probes.entries(), ([, probe]) => probe.at)
  const places = [...[...byCall].map(([at, own]) => ({ at, own })), ...others]
  for (const place of places.sort((a, b) => a.at - b.at)) {
    const { at } = place
    text += original.slice(copied, at)
    copied = at
    if ('text' in place) {
      text += place.text
      insertions.push(place)
      continue
    }
    const { own } = place
    const start = text.length
    const declarations = aliases.filter(({ home }) => home === at).map(declarationOf)
    text += `${own[0]![1].isFirstArgument ? '' : ', '}...((() => {${declarations.join('')}`
    for (const [index, probe] of own) {
      text += '{'
      const holeSpans = probe.holes.map((hole, number) => write(`type Hole${number} = `, hole, ';'))
      placed[index] = { ...probe, holeSpans, span: write(`var ${probeName(index)} = `, probe.template, ';}') }
    }
    text += '}) as any as [])'
    insertions.push({ at, text: text.slice(start) })
  }
  return { text: text + original.slice(copied), probes: placed, insertions }
}

export function toProbedOffset(offset: number, { insertions }: ProbedText): number {
  return insertions.reduce((sum, { at, text }) => (offset > at ? sum + text.length : sum), offset)
}

export function toOriginalOffset(probed: number, { insertions }: ProbedText): number {
  return insertions.reduce(
    (offset, { at, text }) => (offset > at ? Math.max(at, offset - text.length) : offset),
    probed,
  )
}
