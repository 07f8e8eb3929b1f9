import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, onTestFinished, test } from 'vitest'
import { createEditor } from '../hosts/support/editor.js'
import * as fixtures from '../hosts/support/fixtures.js'
import { PACKAGE_ROOT } from '../hosts/support/project.js'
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
}

test('Next.js on Turbopack compiles server and client modules, reads the config file, and sees an edited type', async () => {
  const { root, node, write } = createHostProject(FILES)
  const builtPage = async () => {
    const { failed, output } = await node(NEXT, 'build')
    return failed ? output : readFileSync(join(root, '.next/server/app/index.html'), 'utf8')
  }
  expect(await builtPage()).toContain('<b>Morris,4</b><i>2</i>')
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
