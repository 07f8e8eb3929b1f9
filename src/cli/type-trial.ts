import type { Piece, Precision, Trial } from '../emit/precision.js'
import type { Span } from '../support/place.js'

// Unicode keeps U+FDD0 for a program's own use, so no source holds it.
const MARK = /\/\*\uFDD0(?:(\d+) (\d*))?\*\//g

/** How closely each piece of one module is typed. A piece starts exact, and steps down while it has errors. */
export class TypeTrial implements Trial {
  readonly #precisions = new Map<string, Precision>()
  /** Inner ones come before those around them. */
  #placed: (Piece & Span)[] = []

  get hasPieces(): boolean {
    return this.#placed.length > 0
  }

  precisionOf(piece: Piece): Precision {
    return this.#precisions.get(keyOf(piece)) ?? 'exact'
  }

  marksOf(piece: Piece): [string, string] {
    return [`/*\uFDD0${keyOf(piece)}*/`, '/*\uFDD0*/']
  }

  /** Takes the marks out, and notes where each piece then stands. */
  unmark(code: string): string {
    const open: (Piece & { start: number })[] = []
    let removed = 0
    this.#placed = []
    return code.replace(MARK, (mark, call: string | undefined, routine: string | undefined, index: number) => {
      const at = index - removed
      if (call) open.push({ call: Number(call), routine: routine ? Number(routine) : undefined, start: at })
      else this.#placed.push({ ...open.pop()!, end: at })
      removed += mark.length
      return ''
    })
  }

  /** Steps down for the errors at these offsets, and tells whether anything changed. The user's own errors stay. */
  loosen(errors: readonly number[]): boolean {
    const failed = errors.flatMap((at) => this.#placed.find(({ start, end }) => at >= start && at < end) ?? [])
    const blamed = new Map(failed.flatMap((piece) => this.#blame(piece)).map((piece) => [keyOf(piece), piece]))
    for (const [key, piece] of blamed) {
      const canAssert = piece.routine !== undefined && this.precisionOf(piece) === 'exact'
      this.#precisions.set(key, canAssert ? 'asserted' : 'loose')
    }
    return blamed.size > 0
  }

  /** The piece itself; if that is loose, the types of the config's expressions; and then the call's other routines. */
  #blame(piece: Piece): Piece[] {
    const isTyped = (each: Piece): boolean => this.precisionOf(each) !== 'loose'
    const nearest = [piece, { call: piece.call }].find(isTyped)
    if (nearest || piece.routine === undefined) return nearest ? [nearest] : []
    return this.#placed.filter((each) => each.call === piece.call && isTyped(each))
  }
}

function keyOf({ call, routine }: Piece): string {
  return `${call} ${routine ?? ''}`
}
