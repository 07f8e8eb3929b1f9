/**
 * How closely typed output types a function. `exact` has the real types, `asserted` asserts the result's type, and
 * `loose` has `any` inside, which always passes.
 */
export type Precision = 'exact' | 'asserted' | 'loose'

/** A piece of typed output: one routine of a call, or without `routine` the function that takes its expressions. */
export interface Piece {
  /** The call's offset. */
  readonly call: number
  readonly routine?: number
}

/** Real types are written only for a caller that shows them to the checker, and asks for less where they fail. */
export interface Trial {
  precisionOf(piece: Piece): Precision
  /** The texts that go before and after a piece, by which the caller finds it again. */
  marksOf(piece: Piece): readonly [before: string, after: string]
}
