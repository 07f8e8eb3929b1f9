import { sValidator } from '@hono/standard-validator'
import { Hono } from 'hono'
import { testClient } from 'hono/testing'
import { BAD, GOOD, outcomeOf, readOrder, summaryOf } from './order'

const app = new Hono().post('/orders', sValidator('json', readOrder), (context) => {
  // @ts-expect-error The handler gets the target type.
  if (context.req.valid('json').order_id) throw new Error('The input is not mapped.')
  return context.json(summaryOf(context.req.valid('json')))
})
const { orders } = testClient(app)
// @ts-expect-error A client sends the source type.
export const wrong = () => orders.$post({ json: { ...GOOD, order_id: 7 } })

export const hono = await Promise.all([GOOD, BAD].map(async (json) => outcomeOf(await orders.$post({ json }))))
