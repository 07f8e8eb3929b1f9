import { execFile } from 'node:child_process'
import { promisify } from 'node:util'
import { expect, test } from 'vitest'
import { createProject, dto, mapperOf } from '../projects/project.js'

test.skipIf(process.platform === 'win32')('esbuild builds 1,500 modules with 256 file descriptors', async () => {
  const numbers = Array.from({ length: 1500 }, (_, index) => index)
  const project = createProject({
    'build.mjs': `import { build } from ${JSON.stringify(new URL('../../node_modules/esbuild/lib/main.js', import.meta.url))}
      import mapwright from ${JSON.stringify(new URL('../../dist/hosts/esbuild.js', import.meta.url))}
      await build({ entryPoints: ['main.ts'], bundle: true, outfile: 'out.cjs', plugins: [mapwright()] })`,
    'main.ts': `${numbers.map((each) => `import { n as n${each} } from './m${each}'\n`).join('')}${mapperOf('./dto')}
      console.log(map({ a: ${numbers.map((each) => `n${each}`).join(' + ')}, b: 0, c: 0 }).a + '')`,
    'dto.ts': dto('a'),
    ...Object.fromEntries(numbers.map((each) => [`m${each}.ts`, 'export const n = 1'])),
  })
  const command = ['-c', 'ulimit -n 256 && "$0" build.mjs && "$0" out.cjs', process.execPath]
  expect((await promisify(execFile)('sh', command, { cwd: project.root })).stdout).toBe('1500\n')
})
