const [string, number, boolean] = ['string', 'number', 'boolean'].map((type) => ({ type }))
const date = { type: 'string', format: 'date-time' }
const object = (properties) => ({ type: 'object', properties })

/** The target of each shape, by its folder. fast-json-stringify drops other fields and writes dates, so it needs no mapper. */
export const JSON_SCHEMAS = {
  flat: object({
    id: number,
    name: string,
    email: string,
    age: number,
    active: boolean,
    city: string,
    country: string,
    phone: string,
    score: number,
    verified: boolean,
  }),
  nested: object({
    id: number,
    customer: string,
    paid: boolean,
    address: object({ street: string, city: string, zip: string }),
    lines: { type: 'array', items: object({ sku: string, quantity: number, price: number }) },
  }),
  dates: object({
    id: number,
    title: string,
    createdAt: date,
    startsAt: date,
    cancelledAt: { ...date, nullable: true },
  }),
}
