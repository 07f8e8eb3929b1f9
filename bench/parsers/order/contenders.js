// Each gives a function from any value to `{ value }` or `{ issues }`, and loads only its own library.
import { outcomeOfArk } from '../outcomes.js'

const STATUSES = ['open', 'paid', 'shipped']

const toLine = (line) => ({ sku: line.sku, quantity: line.quantity, unitPrice: line.unit_price, isGift: line.is_gift })

function toOrder(json) {
  const { order_id: orderId, status, placed_at: placedAt, due_at: dueAt, customer, lines, note } = json
  const order = { orderId, status, placedAt, dueAt, customer, lines }
  if (note !== undefined) order.note = note
  return order
}

export async function zod() {
  const { z } = await import('zod')
  const date = z.iso.datetime({ offset: true }).transform((text) => new Date(text))
  const line = z.object({ sku: z.string(), quantity: z.number(), unit_price: z.number(), is_gift: z.boolean() })
  const order = z.object({
    order_id: z.string(),
    status: z.enum(STATUSES),
    placed_at: date,
    due_at: date,
    note: z.string().optional(),
    customer: z.object({ id: z.number(), name: z.string(), email: z.string().nullable() }),
    lines: z.array(line.transform(toLine)),
  })
  return order.transform(toOrder)['~standard'].validate
}

export async function valibot() {
  const v = await import('valibot')
  const date = v.pipe(
    v.string(),
    v.isoTimestamp(),
    v.transform((text) => new Date(text)),
  )
  const line = v.object({ sku: v.string(), quantity: v.number(), unit_price: v.number(), is_gift: v.boolean() })
  const order = v.object({
    order_id: v.string(),
    status: v.picklist(STATUSES),
    placed_at: date,
    due_at: date,
    note: v.optional(v.string()),
    customer: v.object({ id: v.number(), name: v.string(), email: v.nullable(v.string()) }),
    lines: v.array(v.pipe(line, v.transform(toLine))),
  })
  return v.pipe(order, v.transform(toOrder))['~standard'].validate
}

/** One function at the end converts everything, since with a morph on each field arktype first clones its input. */
export async function arktype() {
  const { type } = await import('arktype')
  const order = type({
    order_id: 'string',
    status: type.enumerated(...STATUSES),
    placed_at: 'string.date.iso',
    due_at: 'string.date.iso',
    'note?': 'string',
    customer: { id: 'number', name: 'string', email: 'string | null' },
    lines: type({ sku: 'string', quantity: 'number', unit_price: 'number', is_gift: 'boolean' }).array(),
  }).pipe((json) => {
    const { id, name, email } = json.customer
    const made = toOrder(json)
    made.placedAt = new Date(json.placed_at)
    made.dueAt = new Date(json.due_at)
    made.customer = { id, name, email }
    made.lines = json.lines.map(toLine)
    return made
  })
  return (input) => outcomeOfArk(order(input), type)
}

export const byHand = () => readOrder

const ISO_DATE = /^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d(?:\.\d+)?(?:Z|[+-]\d\d:\d\d)$/
const isObject = (value) => typeof value === 'object' && value !== null && !Array.isArray(value)
const isNumber = (value) => typeof value === 'number' && !Number.isNaN(value)
const expected = (what, ...path) => ({ path, message: `expected ${what}` })

function readDate(text, key, issues) {
  const date = typeof text === 'string' && ISO_DATE.test(text) ? new Date(text) : undefined
  if (!date || Number.isNaN(date.getTime())) issues.push(expected('an ISO 8601 date', key))
  return date
}

function readCustomer(json, issues) {
  if (!isObject(json)) return issues.push(expected('an object', 'customer'))
  const { id, name, email } = json
  if (!isNumber(id)) issues.push(expected('a number', 'customer', 'id'))
  if (typeof name !== 'string') issues.push(expected('a string', 'customer', 'name'))
  if (email !== null && typeof email !== 'string') issues.push(expected('a string or null', 'customer', 'email'))
  return { id, name, email }
}

function readLine(json, index, issues) {
  if (!isObject(json)) return issues.push(expected('an object', 'lines', index))
  const { sku, quantity, unit_price: unitPrice, is_gift: isGift } = json
  if (typeof sku !== 'string') issues.push(expected('a string', 'lines', index, 'sku'))
  if (!isNumber(quantity)) issues.push(expected('a number', 'lines', index, 'quantity'))
  if (!isNumber(unitPrice)) issues.push(expected('a number', 'lines', index, 'unit_price'))
  if (typeof isGift !== 'boolean') issues.push(expected('a boolean', 'lines', index, 'is_gift'))
  return { sku, quantity, unitPrice, isGift }
}

function readOrder(json) {
  if (!isObject(json)) return { issues: [expected('an object')] }
  const issues = []
  const { order_id: orderId, status, note, lines } = json
  if (typeof orderId !== 'string') issues.push(expected('a string', 'order_id'))
  if (status !== 'open' && status !== 'paid' && status !== 'shipped') issues.push(expected('a status', 'status'))
  if (note !== undefined && typeof note !== 'string') issues.push(expected('a string', 'note'))
  const value = {
    orderId,
    status,
    placedAt: readDate(json.placed_at, 'placed_at', issues),
    dueAt: readDate(json.due_at, 'due_at', issues),
    customer: readCustomer(json.customer, issues),
    lines: Array.isArray(lines)
      ? lines.map((line, index) => readLine(line, index, issues))
      : issues.push(expected('an array', 'lines')),
  }
  if (note !== undefined) value.note = note
  return issues.length > 0 ? { issues } : { value }
}
