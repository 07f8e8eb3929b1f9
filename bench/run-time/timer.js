import { compileFunction } from 'node:vm'

const WARM_UP = 120
const BATCH = 3
/** Without these, two copies of one function differ by a tenth: the JIT races, and the young heap keeps resizing. */
export const STEADY_ENGINE = { flags: ['--single-threaded', '--min-semi-space-size=16'] }

/**
 * Warms `map` up, and gives a function that runs one batch of calls and reports the nanoseconds of each.
 * The loop is compiled anew for each contender: a shared one would see many callees, and inline only the first.
 * Every result is stored in an array that outlives the loop, so that none can be optimized away.
 */
export function createTimer(name, map, calls) {
  const columns = calls[0].map((_, position) => calls.map((call) => call[position]))
  const parameters = columns.map((_, position) => `column${position}`)
  const pass = compileFunction(
    `// ${name}
    const results = new Array(column0.length)
    for (let i = 0; i < results.length; i++) results[i] = map(${parameters.map((each) => `${each}[i]`).join(', ')})
    return results`,
    ['map', ...parameters],
  )
  const run = (passes) => {
    const start = performance.now()
    for (let done = 0; done < passes; done++) globalThis.lastResults = pass(map, columns[0], columns[1])
    return performance.now() - start
  }

  let passes = 1
  for (let spent = 0; spent < WARM_UP;) {
    const time = run(passes)
    spent += time
    passes = Math.ceil(passes * Math.min(2, BATCH / time))
  }
  return () => ({ time: (run(passes) * 1e6) / (passes * calls.length) })
}
