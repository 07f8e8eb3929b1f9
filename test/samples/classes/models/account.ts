import type { Address } from './address.js'

export default class Account {
  constructor(readonly address: Address) {}
}
