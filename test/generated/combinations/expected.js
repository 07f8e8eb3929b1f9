// An expected result is plain data, with these marks where the manual says more, or less, than a value can.

export const NO_KEY = Symbol('no key')
export const ANYTHING = Symbol('anything')

export class Either {
  constructor(...choices) {
    this.choices = choices
  }
}

/** The very object that a function returned, by its name in the program. */
export class Itself {
  constructor(name, value) {
    this.name = name
    this.value = value
  }
}

const isObject = (value) => typeof value === 'object' && value !== null
const entriesOf = (value) => (value instanceof Map ? value : new Map(Object.entries(value)))
const read = (entries, key) => (entries.has(key) ? entries.get(key) : NO_KEY)

export function isExact(expected) {
  if (expected === ANYTHING || expected instanceof Either) return false
  return !isObject(expected) || [...entriesOf(expected).values()].every(isExact)
}

/** The first place where a result is not as expected, in words. */
export function differenceOf(expected, actual, given, path = 'result') {
  if (expected === ANYTHING) return undefined
  if (expected instanceof Either) {
    const differences = expected.choices.map((choice) => differenceOf(choice, actual, given, path))
    return differences.every(Boolean) ? differences[0] : undefined
  }
  if (expected instanceof Itself) {
    const copied = actual === given[expected.name] ? undefined : `${path} is a copy of the clean ${expected.name}`
    return differenceOf(expected.value, actual, given, path) ?? copied
  }
  if (expected === actual) return undefined
  if (expected === NO_KEY) return `${path} should not be there`
  if (actual === NO_KEY) return `${path} is missing`
  if (!isObject(expected) || !isObject(actual) || Object.getPrototypeOf(expected) !== Object.getPrototypeOf(actual))
    return `${path} differs`
  const [wanted, found] = [expected, actual].map(entriesOf)
  for (const key of new Set([...wanted.keys(), ...found.keys()])) {
    const difference = differenceOf(read(wanted, key), read(found, key), given, `${path}.${key}`)
    if (difference) return difference
  }
  return undefined
}
