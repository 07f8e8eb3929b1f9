/** A key that only the rows of a projection's query have. TypeScript names it when it is missing, so it says the fix. */
export type QueryMark = '~ fetch this row with ...projection.query'
