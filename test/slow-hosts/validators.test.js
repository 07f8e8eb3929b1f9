// One app gives a parser to each library that takes a Standard Schema, and an immutable updater to React.
import { cpSync } from 'node:fs'
import { join } from 'node:path'
import { build } from 'esbuild'
import { expect, test } from 'vitest'
import mapwright from '../../dist/hosts/esbuild.js'
import { createProject } from '../hosts/support/project.js'
import { runTsc } from '../support/tsc.js'
import { tsconfig } from './support.js'

const ORDER = { id: 7, due: '2024-01-05T00:00:00.000Z', isDate: true }
const ISSUES = [
  { path: ['order_id'], message: 'expected a decimal number' },
  { path: ['lines', 0, 'count'], message: 'must be positive' },
]

test('tRPC, Hono, NestJS and react-hook-form take a parser with its types, and React takes an immutable updater', async () => {
  const options = { module: 'preserve', jsx: 'react-jsx', experimentalDecorators: true, types: ['node'] }
  // Below Nest's folder, the app finds the packages of both.
  const { root, printed } = createProject(tsconfig(options), { parent: join(import.meta.dirname, 'nest-12/.work') })
  cpSync(join(import.meta.dirname, 'validators'), join(root, 'src'), { recursive: true })
  await build({
    absWorkingDir: root,
    entryPoints: ['src/main.ts'],
    outdir: 'dist',
    bundle: true,
    splitting: true,
    format: 'esm',
    packages: 'external',
    plugins: [mapwright({ cache: false })],
  })
  expect(await runTsc('typescript', root)).toBe('')

  expect(await printed('dist/main.js')).toEqual({
    trpc: [ORDER, { code: 'BAD_REQUEST', issues: ISSUES }],
    hono: [
      { status: 200, body: ORDER },
      { status: 400, body: expect.objectContaining({ error: ISSUES }) },
    ],
    nest: [
      { status: 201, body: ORDER },
      {
        status: 400,
        body: expect.objectContaining({ message: ISSUES.map(({ message }) => expect.stringContaining(message)) }),
      },
    ],
    form: { shown: 'expected a decimal number, must be positive', submitted: [ORDER] },
    reducer: [
      { html: 'Chores: wash, cook', rendered: ['board', 'wash', 'cook'] },
      { html: 'Chores: wash, cook (done)', rendered: ['board', 'cook'] },
      { html: 'Chores: cook (done), wash', rendered: ['board'] },
      { html: 'Chores: cook (done), wash', rendered: [] },
    ],
  })
})
