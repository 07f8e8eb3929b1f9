import { defineMapper } from 'mapwright'

type A = { a: string }

// error:46 unknown-option: 'feilds' is not an option of the config. Did you mean 'fields'?
export const misspelt = defineMapper<A, A>({ feilds: {} })

// error unknown-option: 'form' is not an option of the rule for a. Did you mean 'from'?
export const inRule = defineMapper<A, A>({ fields: { a: { form: 'a' } } })

// error unknown-option: copy cannot be 'shared'. Did you mean 'share'?
export const choice = defineMapper<A, A>({ copy: 'shared' })

// error unknown-option: 'no-conversion' is always an error, so report cannot change it.
export const fixedCode = defineMapper<A, A>({ report: { 'no-conversion': 'off' } })

// error unknown-option: maxDepth has a value of the wrong kind. Give it a whole number above 0.
export const depth = defineMapper<A, A>({ maxDepth: -1 })

// error unknown-option: using has a value of the wrong kind. Give it a function.
export const named = defineMapper<A, A>({ fields: { a: { using: 'trim' } } })

// error unknown-option: uses has a value of the wrong kind. Give it functions, mappers and objects with methods.
export const idle = defineMapper<A, A>({ uses: ['trim'] })

// error invalid-format: timeZone 'Mars/Olympus' is not known. Use a name such as 'Europe/Berlin'.
export const zone = defineMapper<A, A>({ timeZone: 'Mars/Olympus' })

// error invalid-format: locale 'de_DE' is not known
export const locale = defineMapper<A, A>({ locale: 'de_DE' })
