const PAYMENTS = [
  (amount) => ({ kind: 'card', amount, brand: 'visa', lastDigits: '4242', token: 'secret' }),
  (amount) => ({ kind: 'transfer', amount, bank: 'Example Bank', reference: `R${amount}`, account: 'secret' }),
  (amount) => ({ kind: 'voucher', amount, code: `V${amount}`, batch: 3 }),
]

export const argumentsAt = (index) => [PAYMENTS[index % PAYMENTS.length](index)]
