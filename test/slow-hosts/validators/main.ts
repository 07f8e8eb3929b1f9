import { hono } from './hono'
import { nest } from './nest'
import { trpc } from './trpc'

// The servers have finished before there is a `window`, which they would take for a browser.
const { form } = await import('./form')
const { reducer } = await import('./reducer')
console.log(JSON.stringify({ trpc, hono, nest, form, reducer }))
