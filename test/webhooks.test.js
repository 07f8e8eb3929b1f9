import { createRequire } from 'node:module'
import { join } from 'node:path'
import { createCompiler } from 'mapwright/compiler'
import { afterAll, beforeAll, expect, test } from 'vitest'
import { declaredPartsOf } from './support/declared-part.js'
import { ROOT, runModule, scratchFolder } from './support/run-module.js'

const MODULE = `
import type { WebhookEvent } from '@octokit/webhooks-types'
import { defineMapper } from 'mapwright'

export const copy = defineMapper<WebhookEvent, WebhookEvent>()
export const copyGuarded = defineMapper<WebhookEvent, WebhookEvent>({ nullChecks: 'always' })
`

const folder = scratchFolder({ 'events.ts': MODULE })
const compiler = createCompiler({ cache: false })
afterAll(() => compiler.close())

const declaredPart = declaredPartsOf(join(ROOT, 'node_modules/@octokit/webhooks-types/schema.d.ts'))
const examples = createRequire(import.meta.url)('@octokit/webhooks-examples')
  .find(({ name }) => name === 'pull_request')
  .examples.map((payload) => ({ payload, ...declaredPart('PullRequestEvent', payload) }))
const isTrueToType = ({ faults }) => faults.every(({ kind }) => kind === 'undeclared')

let compiled
beforeAll(async () => {
  compiled = await runModule(compiler, join(folder, 'events.ts'), MODULE)
})

test('the union of all webhook events compiles onto itself with no warning', () => {
  expect(compiled.warnings).toEqual([])
})

test('a pull request event that is true to its type keeps its declared fields, and no others', () => {
  const sound = examples.filter(isTrueToType)
  const withSecrets = ({ payload }) => ({ ...payload, secret: 1, sender: { ...payload.sender, secret: 1 } })

  expect(sound.length).toBeGreaterThan(10)
  expect(sound.map(withSecrets).map(compiled.exports.copy)).toStrictEqual(sound.map(({ part }) => part))
})

test('nullChecks always also carries the examples that break their type', () => {
  expect(examples.every(isTrueToType)).toBe(false)
  // A required field that an example lacks comes out as `undefined`, which `toEqual` passes over.
  expect(examples.map(({ payload }) => compiled.exports.copyGuarded(payload))).toEqual(examples.map(({ part }) => part))
})
