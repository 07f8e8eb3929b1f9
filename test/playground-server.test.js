import { spawnSync } from 'node:child_process'
import { existsSync } from 'node:fs'
import { request } from 'node:http'
import { join, relative } from 'node:path'
import { text as readText } from 'node:stream/consumers'
import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import { launchPlayground } from './support/playground.js'
import { ROOT, scratchFolder } from './support/run-module.js'

const outside = scratchFolder({
  'private.ts': 'export interface Private { hiddenField: string }',
  'globals.d.ts': 'interface Private { hiddenField: string }',
})

let playground
beforeAll(async () => {
  playground = await launchPlayground()
})
afterAll(() => playground.stop())

/** Unlike `fetch`, this sends its path and headers exactly as given. */
function send({ path = '/compile', method = 'POST', headers, body }) {
  const { hostname, port, origin } = new URL(playground.url)
  return new Promise((resolve, reject) => {
    request({ hostname, port, path, method, headers: headers ?? { origin } }, (response) =>
      resolve(readText(response).then((text) => ({ status: response.statusCode, text }))),
    )
      .on('error', reject)
      .end(body)
  })
}

const compile = async (body) => JSON.parse((await send({ body })).text)
const mapperOf = (source, target = source) =>
  `import { defineMapper } from 'mapwright'\nexport const map = defineMapper<${source}, ${target}>()`

describe('compiling', () => {
  test('gives the code and how the fields map', async () => {
    const { code, problems, mappers } = await compile(mapperOf('{ a: string; b: string }', '{ a: string }'))
    expect(problems).toEqual([])
    expect(code).toMatch(/a: \w+\.a/)
    expect(mappers).toMatchObject([{ name: 'map', pairs: [{ dropped: ['b'], fields: [{ target: 'a' }] }] }])
  })

  test('answers requests that come together each with its own text', async () => {
    const names = ['one', 'two', 'three', 'four']
    const answers = await Promise.all(names.map((name) => compile(mapperOf(`{ ${name}: string }`))))
    expect(answers.map(({ mappers }) => mappers[0].pairs[0].sourceFields[0])).toEqual(names)
  })

  test('places a syntax error, and takes an empty module', async () => {
    expect((await compile('const a = )')).problems).toMatchObject([{ severity: 'error', start: 10 }])
    expect(await compile('')).toEqual({ code: '', problems: [], mappers: [] })
  })

  test('runs none of the text', async () => {
    const marker = join(outside, 'ran')
    const write = `process.getBuiltinModule('fs').writeFileSync(${JSON.stringify(marker)}, '')`
    const { code } = await compile(`${mapperOf('{ a: string }')}\n${write}`)
    expect(code).toContain('writeFileSync')
    expect(existsSync(marker)).toBe(false)
  })

  test('goes on after text that is too much for the parser', async () => {
    await send({ body: `const a = ${'['.repeat(60_000)}` })
    expect((await compile(mapperOf('{ a: string }'))).code).toMatch(/a: \w+\.a/)
  })
})

describe('a field is called dropped only if nothing can read it', () => {
  const TYPES = `import { defineMapper, defineParser } from 'mapwright'
interface User { name: string; hash: string; mail: string }
interface Order { id: number; user: User; others: User[]; parent?: Order }
interface Dto { user: { name: string }; others: { mail: string }[] }
declare const log: (value: unknown) => string
const mailOf = ({ mail }: { mail: string }) => mail
class Account { name = ''; hash = ''; describe(): string { return this.hash } }
`
  const fates = ({ dropped, otherReads }) =>
    [...otherReads.map(({ path, isCertain }) => (isCertain ? `+${path}` : `?${path}`)), ...dropped].join(' ')

  // `+` is read, `?` may be read, and the rest are dropped. There is one text for each pair.
  test.each([
    ['defineMapper<Order, Dto>()', ['id parent', 'hash mail', 'name hash']],
    [
      'defineMapper<Order, Dto>({ after: (_, order) => void log(order) })',
      ['?id ?parent', '?hash ?mail', '?name ?hash'],
    ],
    [
      'defineMapper<Order, Dto>({ before: ({ user }) => void log(user.hash) })',
      ['id parent', '+hash mail', 'name hash'],
    ],
    ['defineMapper<Order, Dto>({ before: (o) => o.others.forEach(log) })', ['id parent', 'hash mail', '?name ?hash']],
    [
      "defineMapper<Order, Dto & { h: string }>({ fields: { h: 'user.hash' } })",
      ['id parent', '+hash mail', 'name hash'],
    ],
    ['defineMapper<User, { a: string }>({ fields: { a: mailOf } })', ['name hash']],
    ["defineMapper<User, { a: string }>({ fields: { a: (user) => user.name + 'hash' } })", ['hash mail']],
    ['defineMapper<Account, { a: string }>({ fields: { a: (account) => account.describe() } })', ['?name ?hash']],
    ['defineParser<Order, Dto>()', ['id parent', 'hash mail', 'name hash']],
  ])('%s', async (call, expected) => {
    const { problems, mappers } = await compile(`${TYPES}export const map = ${call}`)
    expect(problems).toEqual([])
    expect(mappers[0].pairs.map(fates)).toEqual(expected)
  })
})

test('--help and a wrong flag give the usage, and no stack trace', () => {
  const start = (...args) =>
    spawnSync(process.execPath, [join(ROOT, 'playground/start.js'), ...args], { encoding: 'utf8' })
  expect(start('--help')).toMatchObject({ status: 0, stdout: expect.stringContaining('--port N'), stderr: '' })
  for (const wrong of ['--prot', '--port=many']) {
    const { status, stderr } = start(wrong)
    expect([status, stderr]).toEqual([2, expect.stringContaining('Usage:')])
    expect(stderr).not.toMatch(/^ +at /m)
  }
})

describe('the text reaches no other file', () => {
  const module = JSON.stringify(join(outside, 'private'))
  const nearby = JSON.stringify(relative(join(ROOT, 'playground/server'), join(outside, 'private')))
  const globals = JSON.stringify(join(outside, 'globals.d.ts'))

  test.each([
    ['an import', `import { Private } from ${module}`],
    ['a relative import of a type', `import type { Private } from ${nearby}`],
    ['a bare import', `import ${globals}`],
    ['a path through the package', `import type { Private } from 'mapwright/../private'`],
    ['an import type', `type Private = import(${module}).Private`],
    ['the type of a module', `type Private = typeof import(${module})`],
    ['a dynamic import', `const loading = import(${module})`],
    ['a dynamic import of a template', `const loading = import(\`${join(outside, 'private')}\`)`],
    ['an import with require', `import other = require(${module})`],
    ['a call of require', `const other = require(${module})`],
    ['a re-export', `export { Private } from ${module}`],
    ['a re-export of everything', `export * from ${module}`],
    ['an augmentation', `declare module ${module} {}`],
    ['an import in a namespace', `declare namespace inner { import other = require(${module}) }`],
    ['a reference to a path', `/// <reference path=${globals} />`],
    ['a reference to types', `///<REFERENCE types=${globals}/>`],
    ['a JSX pragma', `/** @jsxImportSource ${outside} */`],
  ])('through %s', async (_, line) => {
    const { text } = await send({ body: `${line}\n${mapperOf('Private')}` })
    expect(JSON.parse(text)).toMatchObject({ problems: [{ code: 'playground-import' }], mappers: [] })
    expect(text).not.toContain('hiddenField')
  })

  test('but may name the package in any way', async () => {
    const { problems } = await compile(`type M = import('mapwright').Mapper<1, 1>\n${mapperOf('{ from: "a" }')}`)
    expect(problems).toEqual([])
  })
})

describe('requests', () => {
  test('are taken on loopback', () => {
    expect(new URL(playground.url).hostname).toBe('127.0.0.1')
  })

  test.each([
    ['no origin', {}],
    ['an opaque origin', { origin: 'null' }],
    ['another site', { origin: 'http://other.test' }],
    ['another port', { origin: 'http://127.0.0.1:1' }],
    ['another name for this server', { host: 'other.test', origin: 'http://other.test' }],
    ['a name that starts like ours', { host: 'localhost.other.test', origin: 'http://localhost.other.test' }],
  ])('are refused with %s', async (_, headers) => {
    expect((await send({ headers, body: '' })).status).toBe(403)
  })

  test('are bounded in size, whether or not they state it', async () => {
    const body = ' '.repeat(64_001)
    const headers = { origin: new URL(playground.url).origin, 'transfer-encoding': 'chunked' }
    expect((await send({ body })).status).toBe(413)
    expect((await send({ body, headers })).status).toBe(413)
    expect((await send({ body: body.slice(1) })).status).toBe(200)
  })

  test('get the app and no file', async () => {
    const statusOf = async (path) => (await send({ method: 'GET', path })).status
    const file = join(outside, 'private.ts')
    const paths = ['/', '/compile', file, `/@fs${file}`, `/${relative(join(ROOT, 'playground/app'), file)}`]
    expect(await Promise.all(paths.map(statusOf))).toEqual([200, 405, 404, 404, 404])
  })
})
