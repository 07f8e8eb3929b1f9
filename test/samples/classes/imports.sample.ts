import { defineMapper } from 'mapwright'
import { expect, test } from 'vitest'
import type { Account, Billing, Invoice as Bill, Receipt } from './models/index.js'

// A name of this module that the added import must not clash with.
const Address = 'taken'

test('a default export behind a type-only barrel, and a class that is reached only through it', async () => {
  const account = defineMapper<{ address: { city: string } }, Account>()({ address: { city: Address } })
  expect(account).toBeInstanceOf((await import('./models/account.js')).default)
  expect(account.address).toBeInstanceOf((await import('./models/address.js')).Address)
})

test('renamed and namespaced exports, and a class expression', async () => {
  const billing = await import('./models/billing.js')
  expect(defineMapper<{ total: number }, Bill>()({ total: 1 })).toBeInstanceOf(billing.Invoice)
  expect(defineMapper<{ digits: string }, Billing.Cards.Card>()({ digits: '1' })).toBeInstanceOf(
    billing.Billing.Cards.Card,
  )
  expect(defineMapper<{ paid: boolean }, Receipt>()({ paid: true })).toBeInstanceOf(billing.Receipt)
})
