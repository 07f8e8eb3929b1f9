import { defineMapper } from 'mapwright'

type Card = { kind: 'card'; last4: string; token: string }
type Transfer = { kind: 'transfer'; bank: string; iban: string }
interface Payment {
  status: 'PAY_OPEN' | 'PAY_SETTLED' | 'PAY_CHARGEBACK'
  method: Card | Transfer
}

type CardDto = { kind: 'card'; last4: string }
type TransferDto = { kind: 'transfer'; bank: string }
interface PaymentDto {
  status: 'open' | 'settled' | 'refunded'
  method: CardDto | TransferDto
}

export const toPaymentDto = defineMapper<Payment, PaymentDto>({
  fields: {
    status: {
      rename: { stripPrefix: 'PAY_', case: 'lower' },
      values: { PAY_CHARGEBACK: 'refunded' },
    },
  },
})
