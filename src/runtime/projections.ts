/** Prisma gives a relation's count under `_count`. The mapper reads it as the relation's `length`. */
export function counting(counts: object, map: (row: any, context: any) => any): any {
  const withLengths = (row: any, places: any): any => {
    if (Array.isArray(row)) return row.map((each) => withLengths(each, places))
    const copy = row && { ...row }
    for (const name in row && places)
      copy[name] = places[name] === true ? { length: row._count[name] } : withLengths(row[name], places[name])
    return copy
  }
  return (row: any, context: any) => map(withLengths(row, counts), context)
}
