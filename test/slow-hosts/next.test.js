import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, onTestFinished, test } from 'vitest'
import { createEditor } from '../hosts/support/editor.js'
import * as fixtures from '../hosts/support/fixtures.js'
import { PACKAGE_ROOT } from '../hosts/support/project.js'
import { startWatching } from '../support/watching.js'
import { createHostProject, installed } from './support.js'

const NEXT = installed('next/dist/bin/next')

const FILES = {
  ...fixtures.CAR_FILES,
  'next.config.js': `export default {
    typescript: { ignoreBuildErrors: true },
    // Otherwise Next may ask the network about newer versions.
    experimental: { agentUpgrade: false },
    turbopack: {
      root: ${JSON.stringify(PACKAGE_ROOT)},
      rules: { '*.{ts,tsx}': { condition: { not: 'foreign' }, loaders: ['mapwright/loader'] } },
    },
  }`,
  'mapwright.config.ts': `export default { defaults: { naming: 'loose' } }`,
  'src/app/layout.tsx': `export default ({ children }: any) => <html><body>{children}</body></html>`,
  'src/app/size.tsx': `'use client'
    import { defineMapper } from 'mapwright'
    const toSize = defineMapper<{ width: string }, { WIDTH: number }>()
    export const Size = () => <i>{toSize({ width: '1' }).WIDTH + 1}</i>`,
  'src/app/page.tsx': `import { result } from '../main'
    import { Size } from './size'
    export default () => <p><b>{Object.values(result).join()}</b><Size /></p>`,
  'src/app/shop/order.ts': `'use server'
    import { defineParser } from 'mapwright'
    import { redirect } from 'next/navigation'
    const readOrder = defineParser<FormData, { due: Date; gift: boolean; note?: string; lines: { count: number }[] }>()
    export async function order(form: FormData) {
      const { value, issues } = readOrder.safe(form)
      redirect('/?' + new URLSearchParams({ outcome: JSON.stringify(issues ?? value) }))
    }`,
  'src/app/shop/filter.tsx': `'use client'
    import { defineParser } from 'mapwright'
    import { type ReadonlyURLSearchParams, useSearchParams } from 'next/navigation'
    const readFilter = defineParser<ReadonlyURLSearchParams, { page: number; ids: number[] }>()
    export function Filter() {
      const { value, issues } = readFilter.safe(useSearchParams())
      return <i>{value ? [value.page + 1, ...value.ids].join() : issues[0].message}</i>
    }`,
  'src/app/shop/page.tsx': `import { defineParser } from 'mapwright'
    import { Filter } from './filter'
    import { order } from './order'
    type SearchParams = { [key: string]: string | string[] | undefined }
    const readSearch = defineParser<SearchParams, { page: number; ids: number[] }>()
    export default async function Shop({ searchParams }: { searchParams: Promise<SearchParams> }) {
      const { value, issues } = readSearch.safe(await searchParams)
      return <form action={order}><b>{value ? [value.page + 1, ...value.ids].join() : issues[0].message}</b><Filter /></form>
    }`,
}

/** Visits the built app as a browser without JavaScript would. */
async function visitShop(root) {
  const { next } = startWatching(root, [NEXT, 'start', '--hostname', '127.0.0.1', '--port', '0'])
  const [origin] = /http:\/\/127\.0\.0\.1:\d+/.exec(await next(/Ready in/))
  const page = async (query) => (await fetch(`${origin}/shop?${query}`)).text()
  const html = await page('page=2&ids=7&ids=8')
  expect(html).toContain('<b>3,7,8</b><i>3,7,8</i>')
  expect(await page('page=x')).toContain('<b>expected a decimal number</b><i>expected a decimal number</i>')

  const submit = async (fields) => {
    const body = new FormData()
    for (const [key, value] of Object.entries({ [/\$ACTION_ID_\w+/.exec(html)[0]]: '', ...fields }))
      body.set(key, value)
    const { headers } = await fetch(`${origin}/shop`, { method: 'POST', body, headers: { origin }, redirect: 'manual' })
    return JSON.parse(new URL(headers.get('location'), origin).searchParams.get('outcome'))
  }
  expect(await submit({ due: '2024-01-05', gift: 'on', note: '', 'lines[0].count': '2' })).toEqual({
    due: '2024-01-05T00:00:00.000Z',
    gift: true,
    lines: [{ count: 2 }],
  })
  const issues = await submit({ due: '', 'lines[0].count': 'x' })
  expect(issues.map(({ path }) => path)).toEqual([['due'], ['lines', 0, 'count']])
}

test('Next.js on Turbopack compiles server and client modules, reads the config file, parses search parameters and the form of a server action, and sees an edited type', async () => {
  const { root, node, write } = createHostProject(FILES)
  const builtPage = async () => {
    const { failed, output } = await node(NEXT, 'build')
    return failed ? output : readFileSync(join(root, '.next/server/app/index.html'), 'utf8')
  }
  expect(await builtPage()).toContain('<b>Morris,4</b><i>2</i>')
  await visitShop(root)
  write(fixtures.WITH_UNMAPPED_TARGET)
  expect(await builtPage()).toMatch(fixtures.UNMAPPED_TARGET)
})

test('next dev follows an edited type, and logs a warning', async () => {
  const project = createHostProject(FILES)
  const server = spawn(process.execPath, [NEXT, 'dev', '--hostname', '127.0.0.1', '--port', '0'], {
    cwd: project.root,
    env: { ...process.env, NO_COLOR: '1' },
  })
  const exited = once(server, 'exit')
  onTestFinished(async () => {
    server.kill()
    await exited
  })
  let log = ''
  for (const stream of [server.stdout, server.stderr]) stream.on('data', (text) => (log += text))
  const { edit, poll } = createEditor(project)
  await poll(() => log).toContain('Ready')
  const page = async () => (await fetch(/http:\/\/127\.0\.0\.1:\d+/.exec(log)[0])).text()

  await poll(page).toContain('<b>Morris,4</b>')
  edit(fixtures.WITH_OWNER)
  await poll(page).toContain('<b>Ann</b>')
  edit(fixtures.WITH_WARNING)
  await poll(page).toContain('<b>Morris</b>')
  await poll(() => log).toMatch(fixtures.WARNING)
})
