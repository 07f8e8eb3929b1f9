import { atMost, megabytes } from './report.js'
import { median } from './statistics.js'

/** How much memory may grow and still count as flat. */
const FLAT = 1.2

/** The bytes that this process still holds after a full collection. */
export function retainedMemory() {
  globalThis.gc()
  const { heapUsed, external } = process.memoryUsage()
  return heapUsed + external
}

/** Compares the last fifth of a run's samples with the second. The first is warm-up: code is still being compiled. */
export function flatMemoryRow(name, samples) {
  const fifth = Math.floor(samples.length / 5)
  const early = median(samples.slice(fifth, 2 * fifth))
  const late = median(samples.slice(-fifth))
  return {
    Memory: name,
    'Second fifth': megabytes(early),
    'Last fifth': megabytes(late),
    ...atMost(FLAT, late / early),
  }
}
