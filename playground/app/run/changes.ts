// Compares an updater's target before and after, path by path.
import { linesOf } from './format-value.ts'
import type { Line } from './messages.ts'
import { onOneLine, type Part, type Snapshot } from './snapshot.ts'

/** A part before and after. One side is missing if it was added or removed. */
type Match = readonly [before: Part | undefined, after: Part | undefined]

/** Prints `after`, with each value that differs from `before` on a marked line of its own. */
export function changedLines(before: Snapshot, after: Snapshot, label = '', end = ''): Line[] {
  if (typeof before === 'string' || typeof after === 'string' || before.open !== after.open) {
    const lines = linesOf(after, label, end)
    const old = onOneLine(before)
    return old === onOneLine(after) ? lines.map((text) => ({ text })) : marked(lines, 'changed', `was ${old}`)
  }
  const isList = after.close === ']'
  const matches = (isList ? matchElements : matchByLabel)(before.parts, after.parts)
  const inner = matches.flatMap(([old, now]) => {
    // An element that has moved is missing in one place and new in another.
    if (isList && !now && sameObjectIn(after.parts, old!)) return []
    const moved = isList && !old && sameObjectIn(before.parts, now!)
    if (moved) return markedAsMoved(changedLines(moved.value, now!.value, now!.label, ','))
    if (old && now) return changedLines(old.value, now.value, now.label, ',')
    const mark = now ? 'added' : 'removed'
    const part = (now ?? old)!
    return marked(linesOf(part.value, part.label, ','), mark, mark)
  })
  if (!inner.some(({ mark }) => mark)) return linesOf(after, label, end).map((text) => ({ text }))
  const indented = inner.map((line) => ({ ...line, text: `  ${line.text}` }))
  return [{ text: label + after.open }, ...indented, { text: after.close + end }]
}

function sameObjectIn(parts: readonly Part[], { value }: Part): Part | undefined {
  if (typeof value === 'string') return undefined
  return parts.find((part) => typeof part.value !== 'string' && part.value.identity === value.identity)
}

function markedAsMoved([first, ...rest]: readonly Line[]): Line[] {
  return [...marked([first!.text], 'changed', 'moved'), ...rest]
}

function marked(lines: readonly string[], mark: Line['mark'], comment: string): Line[] {
  return lines.map((text, index) => ({ text: index === 0 ? `${text} // ${comment}` : text, mark }))
}

/** A removed field stays where it stood. */
function matchByLabel(before: readonly Part[], after: readonly Part[]): Match[] {
  const matches = after.map((now): Match => [before.find(({ label }) => label === now.label), now])
  before.forEach((old, index) => {
    if (!after.some(({ label }) => label === old.label)) matches.splice(index, 0, [old, undefined])
  })
  return matches
}

/** Keeps the most elements that are in the same order on both sides, so that dropping one marks no other. */
function matchElements(before: readonly Part[], after: readonly Part[]): Match[] {
  const olds = before.map((part) => likenessOf(part, after))
  const nows = after.map((part) => likenessOf(part, before))
  const scores = [...before, 0].map(() => [...after, 0].map(() => 0))
  const scoreAt = (old: number, now: number): number => scores[old]![now]!
  const paired = (old: number, now: number): number => similarity(olds[old]!, nows[now]!) + scoreAt(old + 1, now + 1)
  for (let old = before.length - 1; old >= 0; old--)
    for (let now = after.length - 1; now >= 0; now--)
      scores[old]![now] = Math.max(paired(old, now), scoreAt(old + 1, now), scoreAt(old, now + 1))

  const matches: Match[] = []
  for (let old = 0, now = 0; old < before.length || now < after.length;) {
    const hasBoth = old < before.length && now < after.length
    if (hasBoth && scoreAt(old, now) === paired(old, now)) matches.push([before[old++], after[now++]])
    else if (old < before.length && scoreAt(old, now) === scoreAt(old + 1, now))
      matches.push([before[old++], undefined])
    else matches.push([undefined, after[now++]])
  }
  return matches
}

interface Likeness {
  readonly identity: unknown
  /** The very same object is on the other side too, so no other can be its partner. */
  readonly isKept: boolean
  readonly text: string
  readonly parts: ReadonlySet<string>
}

function likenessOf(element: Part, others: readonly Part[]): Likeness {
  const { value } = element
  if (typeof value === 'string') return { identity: value, isKept: false, text: value, parts: new Set() }
  const parts = new Set(value.parts.map((part) => part.label + onOneLine(part.value)))
  return { identity: value.identity, isKept: !!sameObjectIn(others, element), text: onOneLine(value), parts }
}

/** The same element counts most, then one with equal parts. Any two count a little, to show as one changed value. */
function similarity(old: Likeness, now: Likeness): number {
  if ((old.isKept || now.isKept) && old.identity !== now.identity) return -Infinity
  if (old.identity === now.identity || old.text === now.text) return 1_000_000
  return 1 + 100 * [...old.parts].filter((part) => now.parts.has(part)).length
}
