import { distance } from 'fastest-levenshtein'

/** The candidate that `name` is most likely a misspelling of. */
export function nearest(name: string, candidates: Iterable<string>): string | undefined {
  return best(candidates, (candidate) => {
    const edits = distance(name.toLowerCase(), candidate.toLowerCase())
    return edits <= Math.max(2, name.length / 3) && edits < name.length ? -edits : undefined
  })
}

/** As `nearest`, or else the candidate that shares most words, as `numberOfSeats` does with `seatCount`. */
export function related(name: string, candidates: readonly string[]): string | undefined {
  const wanted = stemsOf(name)
  const shared = (candidate: string): number => stemsOf(candidate).filter((stem) => wanted.includes(stem)).length
  return nearest(name, candidates) ?? best(candidates, (candidate) => shared(candidate) || undefined)
}

function stemsOf(name: string): string[] {
  return (name.match(/[A-Z]?[a-z]+|[A-Z]+(?![a-z])/g) ?? []).map((word) => word.toLowerCase().replace(/s$/, ''))
}

function best(candidates: Iterable<string>, score: (candidate: string) => number | undefined): string | undefined {
  let winner: { candidate: string; points: number } | undefined
  for (const candidate of candidates) {
    const points = score(candidate)
    if (points !== undefined && (!winner || points > winner.points)) winner = { candidate, points }
  }
  return winner?.candidate
}
