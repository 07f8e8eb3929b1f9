import { fail } from './errors.js'

export function parseBoolean(text: string, owner: string, field: string): boolean {
  if (text === 'true' || text === 'false') return text === 'true'
  return /^\s*(?:true|false)\s*$/i.test(text) ? /t/i.test(text) : fail(text, owner, field, 'true or false')
}

/** Runs a constructor or a method of a value class, whose own error may quote the value. */
export function attempted<Value>(
  value: Value,
  make: (value: Value) => any,
  expected: string,
  owner: string,
  field: string,
): any {
  try {
    return make(value)
  } catch (error) {
    // A class that this run time lacks is not the value's fault.
    if ((error as Error | undefined)?.name === 'ReferenceError') throw error
    return fail(value, owner, field, expected)
  }
}
