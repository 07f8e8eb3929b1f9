import { createRequire } from 'node:module'
import { join } from 'node:path'
import { createCompiler } from 'mapwright/compiler'
import { afterAll, beforeAll, expect, test } from 'vitest'
import { declaredPartsOf } from './support/declared-part.js'
import { ROOT, runModule, scratchFolder } from './support/run-module.js'

const MODULE = `
import type { PullRequestEvent, WebhookEvent } from '@octokit/webhooks-types'
import { defineMapper, defineParser } from 'mapwright'

export const copy = defineMapper<WebhookEvent, WebhookEvent>()
export const copyGuarded = defineMapper<WebhookEvent, WebhookEvent>({ nullChecks: 'always' })
export const read = defineParser<PullRequestEvent>()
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

test('a parser accepts the pull request events that are true to their type, and gives their declared fields', () => {
  const sound = examples.filter(isTrueToType)
  expect(sound.map(({ payload }) => compiled.exports.read(payload))).toStrictEqual(sound.map(({ part }) => part))
})

test('a parser names each field that the other examples lack', () => {
  for (const { payload, faults } of examples.filter((example) => !isTrueToType(example))) {
    const lacking = faults.filter(({ kind }) => kind !== 'undeclared').map(({ path }) => path)
    const named = compiled.exports.read.safe(payload).issues.map(({ path }) => `.${path.join('.')}`)
    expect(named.sort()).toEqual(lacking.sort())
    expect(named).toContain('.pull_request.auto_merge')
  }
})
