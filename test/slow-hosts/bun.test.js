import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import * as fixtures from '../hosts/support/fixtures.js'
import { createHostProject, installed } from './support.js'

const { CAR_DTO, CAR_FILES } = fixtures

// The `bun` package only links its binary in an install script, and those are not run.
const BUN = installed(`@oven/${readdirSync(installed('@oven'))[0]}/bin/bun`)

const BUNDLER = {
  'build.ts': `import mapwright from 'mapwright/bun'
    const { outputs } = await Bun.build({ entrypoints: ['src/main.ts'], outdir: 'out', plugins: [mapwright()] })
    await import(outputs[0].path)`,
}
const RUNTIME = {
  'bunfig.toml': 'preload = ["./preload.ts"]',
  'preload.ts': `import mapwright from 'mapwright/bun'\nawait Bun.plugin(mapwright())`,
}

describe.each([
  ['Bun.build', BUNDLER, 'build.ts'],
  ["Bun's runtime", RUNTIME, 'src/main.ts'],
])('%s', (_, files, entry) => {
  const run = (changed) => createHostProject({ ...files, ...CAR_FILES, ...changed }).run(BUN, ['--no-install', entry])

  test('runs a mapper, and exits', async () => {
    expect(await run()).toMatchObject({ failed: false, output: `${JSON.stringify(CAR_DTO)}\n` })
  })

  test('fails with the place of a problem', async () => {
    const result = await run(fixtures.WITH_UNMAPPED_TARGET)
    expect(result).toMatchObject({ failed: true, stderr: expect.stringMatching(fixtures.UNMAPPED_TARGET) })
  })

  test('prints a warning', async () => {
    const result = await run(fixtures.WITH_WARNING)
    expect(result).toMatchObject({ failed: false, stderr: expect.stringMatching(fixtures.WARNING) })
  })
})

test.each(['esbuild', 'vite'])('mapwright/%s in Bun names the right entry', async (entry) => {
  const files = { 'build.ts': BUNDLER['build.ts'].replace('mapwright/bun', `mapwright/${entry}`) }
  const { stderr } = await createHostProject({ ...files, ...CAR_FILES }).run(BUN, ['--no-install', 'build.ts'])
  expect(stderr).toMatch(/^ +import mapwright from 'mapwright\/bun'$/m)
})

test("Bun's test runner takes the same preload", async () => {
  const { run } = createHostProject({
    ...RUNTIME,
    ...CAR_FILES,
    'bunfig.toml': `[test]\n${RUNTIME['bunfig.toml']}`,
    'src/main.test.ts': `import { result } from './main'
      test('maps', () => expect(result).toEqual(${JSON.stringify(CAR_DTO)}))`,
  })
  expect(await run(BUN, ['test'])).toMatchObject({ failed: false, output: expect.stringMatching(/1 pass/) })
})

test("Bun's bundle holds no trace of the package", async () => {
  const project = createHostProject({ ...BUNDLER, ...CAR_FILES })
  await project.run(BUN, ['--no-install', 'build.ts'])
  expect(readFileSync(join(project.root, 'out/main.js'), 'utf8')).not.toMatch(/mapwright/i)
})
