import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import * as fixtures from '../hosts/support/fixtures.js'
import { PACKAGE_ROOT } from '../hosts/support/project.js'
import { createHostProject, installed } from './support.js'

const BUILD = [installed('next/dist/bin/next'), 'build']

const FILES = {
  ...fixtures.CAR_FILES,
  'next.config.js': `export default {
    typescript: { ignoreBuildErrors: true },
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
    const { failed, output } = await node(...BUILD)
    return failed ? output : readFileSync(join(root, '.next/server/app/index.html'), 'utf8')
  }
  expect(await builtPage()).toContain('<b>Morris,4</b><i>2</i>')
  write(fixtures.WITH_UNMAPPED_TARGET)
  expect(await builtPage()).toMatch(fixtures.UNMAPPED_TARGET)
})
