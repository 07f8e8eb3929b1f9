import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { join } from 'node:path'
import { expect, onTestFinished, test } from 'vitest'
import { createEditor } from './support/editor.js'
import * as fixtures from './support/fixtures.js'
import { createProject, PACKAGE_ROOT } from './support/project.js'

const PACKAGE = join(PACKAGE_ROOT, 'node_modules/vitest')
const VITEST = join(PACKAGE, 'vitest.mjs')
const ONE_PASSED = /Tests +1 passed \(1\)/
const GOT_OWNER = /\+ +"owner": "Ann"/

function vitestProject(settings = {}) {
  const files = {
    ...fixtures.CAR_FILES,
    'vitest.config.js': `import mapwright from 'mapwright/vite'
      export default { plugins: [mapwright({ cache: false })], test: ${JSON.stringify(settings)} }`,
    'src/main.test.ts': `import { expect, test } from 'vitest'
      import { result } from './main'
      test('maps', () => expect(result).toEqual({ make: 'Morris', seats: 4 }))`,
  }
  return createProject(files, { links: { mapwright: PACKAGE_ROOT, vitest: PACKAGE } })
}

test('Vitest runs a mapper, and counts a type file as related to its tests', async () => {
  const { node, write } = vitestProject()
  write({ 'src/other.test.ts': `throw new Error('This test is not related.')` })
  const result = await node(VITEST, 'related', '--run', 'src/car-dto.ts')
  expect(result).toMatchObject({ failed: false, output: expect.stringMatching(ONE_PASSED) })
})

test("Vitest's disk cache hides no edited type", async () => {
  const { node, write } = vitestProject({ experimental: { fsModuleCache: true } })
  expect((await node(VITEST, 'run')).output).toMatch(ONE_PASSED)
  write(fixtures.WITH_OWNER)
  expect((await node(VITEST, 'run')).output).toMatch(GOT_OWNER)
})

test('Vitest in watch mode runs a test again when a type is edited', async () => {
  const project = vitestProject()
  const child = spawn(process.execPath, [VITEST, '--watch'], {
    cwd: project.root,
    env: { ...process.env, NO_COLOR: '1' },
  })
  const exited = once(child, 'exit')
  onTestFinished(async () => {
    child.kill()
    await exited
  })
  let output = ''
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (data) => (output += data))
  const { edit, poll } = createEditor(project)
  await poll(() => output).toMatch(ONE_PASSED)
  edit(fixtures.WITH_OWNER)
  await poll(() => output).toMatch(GOT_OWNER)
})
