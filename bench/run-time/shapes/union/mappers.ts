import { defineMapper } from 'mapwright'

type PaymentDto =
  | { kind: 'card'; amount: number; brand: string; lastDigits: string }
  | { kind: 'transfer'; amount: number; bank: string; reference: string }
  | { kind: 'voucher'; amount: number; code: string }
type Payment =
  | { kind: 'card'; amount: number; brand: string; lastDigits: string; token: string }
  | { kind: 'transfer'; amount: number; bank: string; reference: string; account: string }
  | { kind: 'voucher'; amount: number; code: string; batch: number }

export const compiled = defineMapper<Payment, PaymentDto>()

export const byHand = (payment: Payment): PaymentDto => {
  switch (payment.kind) {
    case 'card':
      return { kind: 'card', amount: payment.amount, brand: payment.brand, lastDigits: payment.lastDigits }
    case 'transfer':
      return { kind: 'transfer', amount: payment.amount, bank: payment.bank, reference: payment.reference }
    case 'voucher':
      return { kind: 'voucher', amount: payment.amount, code: payment.code }
    default:
      throw new Error('Unknown kind of payment.')
  }
}
