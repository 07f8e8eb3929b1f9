import { distance } from 'fastest-levenshtein'

/** The candidate that `name` is most likely a misspelling of. */
export function nearest(name: string, candidates: Iterable<string>): string | undefined {
  return best(candidates, (candidate) => {
    const edits = distance(name.toLowerCase(), candidate.toLowerCase())
    return edits <= Math.max(2, name.length / 3) && edits < name.length ? -edits : undefined
  })
}

function best(candidates: Iterable<string>, score: (candidate: string) => number | undefined): string | undefined {
  let winner: { candidate: string; points: number } | undefined
  for (const candidate of candidates) {
    const points = score(candidate)
    if (points !== undefined && (!winner || points > winner.points)) winner = { candidate, points }
  }
  return winner?.candidate
}
