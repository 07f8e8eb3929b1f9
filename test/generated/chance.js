import fc from 'fast-check'

/** Seeded choices, for generators whose later choices rest on the earlier ones. */
export function chanceOf(seed) {
  const [numbers] = fc.sample(fc.infiniteStream(fc.noBias(fc.nat(999_999))), { seed, numRuns: 1 })
  const below = (count) => numbers.next().value % count
  return {
    below,
    oneIn: (count) => below(count) === 0,
    pick: (items) => items[below(items.length)],
    upTo: (most, make) => Array.from({ length: below(most + 1) }, (_, index) => make(index)),
  }
}
