import assert from 'node:assert/strict'

/** The compiled mapper and hand-written code must agree in everything: prototypes, and which keys exist. */
export function assertSame(name, actual, expected) {
  assert.deepEqual(actual, expected, `${name} gives ${JSON.stringify(actual)}, not ${JSON.stringify(expected)}.`)
}

/** A peer may give an instance of its own class for a plain object, and `undefined` for a field that is left out. */
export function assertSameData(name, actual, expected) {
  assertSame(name, relaxed(actual, expected), expected)
}

function relaxed(actual, expected) {
  if (Array.isArray(actual)) return actual.map((element, index) => relaxed(element, expected?.[index]))
  if (typeof actual !== 'object' || actual === null || actual instanceof Date) return actual
  const entries = Object.entries(actual).filter(([, value]) => value !== undefined)
  const data = Object.fromEntries(entries.map(([key, value]) => [key, relaxed(value, expected?.[key])]))
  return expected?.constructor === Object ? data : Object.setPrototypeOf(data, Object.getPrototypeOf(actual))
}
