export function median(values) {
  const sorted = values.toSorted((a, b) => a - b)
  const middle = (sorted.length - 1) / 2
  return (sorted[Math.floor(middle)] + sorted[Math.ceil(middle)]) / 2
}

export function geometricMean(values) {
  return Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length)
}

/** From records of numbers, one record with the median of each. */
export function medians(samples) {
  return Object.fromEntries(Object.keys(samples[0]).map((key) => [key, median(samples.map((sample) => sample[key]))]))
}

export function shuffled(values) {
  const keys = new Map(values.map((value) => [value, Math.random()]))
  return values.toSorted((a, b) => keys.get(a) - keys.get(b))
}

/**
 * Runs every contender once a round, and gives each one's medians. The order is new each round, so that a slow spell
 * of the machine, or the garbage that a neighbour leaves, falls on all of them alike.
 */
export async function takeTurns(contenders, rounds) {
  const names = Object.keys(contenders)
  const samples = new Map(names.map((name) => [name, []]))
  for (let round = 0; round < rounds; round++) {
    for (const name of shuffled(names)) samples.get(name).push(await contenders[name]())
  }
  return Object.fromEntries(names.map((name) => [name, medians(samples.get(name))]))
}
