/**
 * Each shape is a folder of `shapes/`:
 * - `mappers.ts` exports `compiled`, its plain twin `byHand`, and `byHandTuned` where other code may be faster.
 * - `inputs.js` gives the arguments of the call with an index.
 * - `peers.js` gives the same mapping in the other libraries.
 */
export const SHAPES = [
  { name: 'flat', folder: 'flat' },
  { name: 'nested with arrays', folder: 'nested' },
  { name: 'snake_case to camelCase', folder: 'snake-case' },
  { name: 'computed fields', folder: 'computed' },
  { name: 'many optional fields', folder: 'optional' },
  { name: 'enums', folder: 'enums', converts: true },
  { name: 'tagged union', folder: 'union' },
  { name: 'class instances', folder: 'classes' },
  { name: 'dates', folder: 'dates', converts: true },
  { name: 'update', folder: 'update' },
  { name: 'GitHub payloads', folder: 'github' },
]

/** Compared with date-fns alone. */
export const DATE_PATTERN = { name: 'date pattern', folder: 'date-pattern' }

export const fileOf = (folder, name) => new URL(`shapes/${folder}/${name}`, import.meta.url)
