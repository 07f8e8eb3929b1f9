/** Seeded choices (mulberry32). Programs are graphs whose parts refer to each other, which arbitraries express badly. */
export function randomOf(seed) {
  let state = Math.imul(seed, 0x9e3779b1)
  let serial = 0
  const next = () => {
    state = (state + 0x6d2b79f5) | 0
    let bits = Math.imul(state ^ (state >>> 15), state | 1)
    bits ^= bits + Math.imul(bits ^ (bits >>> 7), bits | 61)
    return ((bits ^ (bits >>> 14)) >>> 0) / 2 ** 32
  }
  const between = (low, high) => low + Math.floor(next() * (high - low + 1))
  const pick = (items) => items[between(0, items.length - 1)]
  return {
    between,
    pick,
    chance: (share) => next() < share,
    /** A key, as often as its whole number says. `false` rules it out. */
    weighted: (weights) => pick(Object.entries(weights).flatMap(([key, weight]) => Array(Number(weight)).fill(key))),
    times: (low, high, make) => Array.from({ length: between(low, high) }, (_, index) => make(index)),
    serial: () => ++serial,
  }
}
