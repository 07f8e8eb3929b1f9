import { join } from 'node:path'
import { expect, test } from 'vitest'
import { BUNDLE, bundlers } from '../hosts/support/bundlers.js'
import { createHostProject, tsconfig } from './support.js'

const NAMES = 'URL, URLSearchParams, FormData, File, Headers, Response, AbortController, TransformStream'

const MAIN = `import { defineMapper } from 'mapwright'
declare const console: { log(text: string): void }
const form = new FormData()
form.append('count', '2')
const link = defineMapper<{ url: string }, { url: URL }>()({ url: 'http://localhost/a' })
const kept = { control: new AbortController(), pipe: new TransformStream(), response: new Response('') }
const copy = defineMapper<typeof kept, typeof kept>()(kept)
const either = defineMapper<{ value: Response | { code: number } }, { value: Response | { code: string } }>()
console.log(JSON.stringify({
  path: link.url.pathname,
  text: defineMapper<{ url: URL }, { url: string }>()(link).url,
  form: defineMapper<FormData, { count: number }>()(form),
  query: defineMapper<URLSearchParams, { page: number }>()(new URLSearchParams('page=3')),
  header: defineMapper<Headers, { age: number }>()(new Headers({ Age: '4' })),
  isKept: [copy.control === kept.control, copy.pipe === kept.pipe, copy.response === kept.response],
  either: [either({ value: kept.response }).value === kept.response, either({ value: { code: 5 } }).value],
}))`

const IMPORTED = `import type * as cf from '@cloudflare/workers-types'
${NAMES.split(', ')
  .map((name) => `type ${name} = cf.${name}\ndeclare const ${name}: typeof cf.${name}`)
  .join('\n')}`

test.each([
  ['@cloudflare/workers-types', ['@cloudflare/workers-types'], ''],
  ['@cloudflare/workers-types, when they are imported', [], IMPORTED],
  ['@types/web', ['web'], ''],
  ['undici', ['node'], `import { FormData, Headers, Response } from 'undici'`],
])("the platform's classes are recognised in %s", async (_, types, imports) => {
  const project = createHostProject({
    ...tsconfig({ module: 'preserve', lib: ['es2022'], types }),
    'src/main.ts': `${imports}\n${MAIN}`,
  })
  expect((await bundlers.rolldown.build(project.root, { external: ['undici'] })).errors).toBe('')
  expect(await project.printed(join(project.root, BUNDLE))).toEqual({
    path: '/a',
    text: 'http://localhost/a',
    form: { count: 2 },
    query: { page: 3 },
    header: { age: 4 },
    isKept: [true, true, true],
    either: [true, { code: '5' }],
  })
})
