import { expect } from 'vitest'

export interface Caught extends Error {
  field: string
  value: unknown
}

/** Runs a mapper that has to throw a `MappingError`, and gives that error. */
export function mappingErrorOf(map: () => unknown): Caught {
  let caught: unknown
  try {
    map()
  } catch (error) {
    caught = error
  }
  expect(caught).toMatchObject({ name: 'MappingError' })
  return caught as Caught
}
