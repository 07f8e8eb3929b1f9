import { defineMapper } from 'mapwright'

enum Status {
  New,
  Paid,
  Lost,
}
enum State {
  New = 'new',
  Paid = 'paid',
}
type Size = 'small' | 'medium' | 'large'
type Label = 'S' | 'L'
type Of<Value> = { field: Value }

// error:24 unmapped-value: Status.Lost has no partner in Of.field (State). Pair it:  fields: { field: { values: { [Status.Lost]: … } } }
export const members = defineMapper<Of<Status>, Of<State>>()

// error unmapped-value: of Size have no partner in Label. Pair it:  values: {
export const literals = defineMapper<Size, Label>({ values: { small: 'S' } })

// error unmapped-value: Or name what is left:  otherwise: …
export const explicit = defineMapper<State, Status>({ explicit: true })

// error unmapped-value: Or change the case:  fields: { field: { rename: { case: 'camel' } } }
export const cases = defineMapper<Of<'ON_HOLD' | 'PAID'>, Of<'onHold' | 'paid'>>()

export const strangers = defineMapper<Record<'a' | 'b' | 'c', Size>, Record<'a' | 'b' | 'c', Label>>({
  fields: {
    // error:5 unmapped-value: 'smal' is not a value of Size. Did you mean 'small'?
    a: { values: { smal: 'S' }, otherwise: 'L' },
    // error:5 unmapped-value: 'Medium' is not a value of Label. Use
    b: { values: { medium: 'Medium' }, otherwise: 'L' },
    // error unmapped-value: null is not a value of Label.
    c: { otherwise: null },
  },
})
