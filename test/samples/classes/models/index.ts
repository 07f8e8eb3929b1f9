export type { default as Account } from './account.js'
export type * from './billing.js'
