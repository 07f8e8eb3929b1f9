import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { BUNDLE, bundlers } from './support/bundlers.js'
import * as fixtures from './support/fixtures.js'
import { createProject } from './support/project.js'

const { CAR_DTO, CAR_FILES } = fixtures
const CLEAN = { errors: '', warnings: '' }

const bundleText = ({ root }) => readFileSync(join(root, BUNDLE), 'utf8')

describe.each(Object.entries(bundlers))('%s', (name, { build }) => {
  test('builds a mapper that runs, and leaves no trace of the package', async () => {
    const project = createProject(CAR_FILES)
    expect(await build(project.root)).toEqual(CLEAN)
    expect(await project.printed(BUNDLE)).toEqual(CAR_DTO)
    expect(bundleText(project)).not.toMatch(/mapwright|defineMapper/i)
  })

  test('fails with the file, line and code of each problem in a module', async () => {
    const second = `export const toCount = defineMapper<Car, { make: Date[] }>()\n`
    const project = createProject({
      ...CAR_FILES,
      ...fixtures.WITH_UNMAPPED_TARGET,
      'src/mapper.ts': CAR_FILES['src/mapper.ts'] + second,
    })
    const { errors } = await build(project.root)
    expect(errors).toMatch(fixtures.UNMAPPED_TARGET)
    expect(errors).toMatch(/mapper\.ts:5:\d+ no-conversion/)
  })

  test('warns through the bundler and still builds', async () => {
    const project = createProject({ ...CAR_FILES, ...fixtures.WITH_WARNING })
    expect(await build(project.root)).toEqual({ errors: '', warnings: expect.stringMatching(fixtures.WARNING) })
    expect(await project.printed(BUNDLE)).toEqual({ make: 'Morris' })
  })

  test("maps an error in a user's expression back to its line", async () => {
    const project = createProject(fixtures.THROWING_FILES)
    expect(await build(project.root)).toEqual(CLEAN)
    const { stderr } = await project.node('--enable-source-maps', BUNDLE)
    expect(stderr).toMatch(/Error: no label for 1\n.*src[\\/]main\.ts:7:/)
  })

  test('shakes out an unused mapper and its helpers', async () => {
    const project = createProject({
      'src/mappers.ts': `import { defineMapper } from 'mapwright'
        export const used = defineMapper<{ a: string }, { a: string }>()
        export const unused = defineMapper<{ neverRead: string }, { neverRead: number; label: string }>({
          fields: { label: (from) => from.neverRead + '!' },
        })`,
      'src/main.ts': `import { used } from './mappers'\nconsole.log(JSON.stringify(used({ a: 'kept' })))`,
    })
    // webpack and Rspack leave dead code to the minifier.
    expect(await build(project.root, { webpack: { optimization: { minimize: true } } })).toEqual(CLEAN)
    expect(await project.printed(BUNDLE)).toEqual({ a: 'kept' })
    expect(bundleText(project)).not.toMatch(/neverRead|MappingError/)
  })

  test('bundles one copy of a helper that several modules use', async () => {
    const project = createProject({
      ...CAR_FILES,
      'src/other.ts': CAR_FILES['src/mapper.ts'],
      'src/main.ts': `import { toCarDto as other } from './other'\nconsole.log(other)\n${CAR_FILES['src/main.ts']}`,
    })
    expect(await build(project.root)).toEqual(CLEAN)
    expect(bundleText(project).match(/["']MappingError["']/g)).toHaveLength(1)
  })

  test.skipIf(name === 'esbuild')('keeps helpers in a library that makes every package external', async () => {
    const project = createProject(CAR_FILES)
    expect(await build(project.root, { external: [/^[^./](?!:[\\/])/] })).toEqual(CLEAN)
    expect(await project.printed(BUNDLE)).toEqual(CAR_DTO)
  })

  test('compiles a .tsx file as one, and a .ts file as one', async () => {
    const project = createProject({
      ...CAR_FILES,
      'src/mapper.ts': `${CAR_FILES['src/mapper.ts']}export const cast = <string>'only in .ts'\n`,
      'src/view.tsx': `/** @jsxRuntime classic @jsx h */
        import { defineMapper } from 'mapwright'
        import { cast } from './mapper'
        const h = (tag: string, props: object) => ({ tag, ...props })
        const toProps = defineMapper<{ id: number }, { id: string }>()
        export const view = <p id={toProps({ id: 7 }).id} title={cast} />`,
      'src/main.ts': `import { view } from './view'\nconsole.log(JSON.stringify(view))`,
    })
    expect(await build(project.root)).toEqual(CLEAN)
    expect(await project.printed(BUNDLE)).toMatchObject({ tag: 'p', id: '7', title: 'only in .ts' })
  })

  test('refuses an unknown option', async () => {
    const attempt = build(createProject(CAR_FILES).root, { options: { inclde: 'src' } })
    expect(await attempt.then(({ errors }) => errors, String)).toMatch(/unknown-option.*include/s)
  })

  // Rollup has no root but the working directory.
  test.skipIf(name === 'rollup')("reads mapwright.config.ts from the host's root", async () => {
    const project = createProject({
      ...CAR_FILES,
      'src/car-dto.ts': fixtures.carDto('MAKE: string'),
      'mapwright.config.ts': `export default { defaults: { naming: 'loose' } }`,
    })
    expect(await build(project.root)).toEqual(CLEAN)
    expect(await project.printed(BUNDLE)).toEqual({ MAKE: 'Morris' })
  })
})

test('builds that run side by side keep their own types', async () => {
  const results = Object.values(bundlers).map(async ({ build }, index) => {
    const project = createProject({ ...CAR_FILES, ...(index % 2 === 1 && fixtures.WITH_OWNER) })
    expect(await build(project.root)).toEqual(CLEAN)
    expect(await project.printed(BUNDLE)).toEqual(index % 2 === 1 ? { owner: 'Ann' } : CAR_DTO)
  })
  await Promise.all(results)
})

describe.each(['webpack', 'rspack'])('mapwright/loader in %s', (name) => {
  const settings = { loaders: [{ loader: 'mapwright/loader', options: { cache: false } }] }

  test('builds without the plugin', async () => {
    const project = createProject(CAR_FILES)
    expect(await bundlers[name].build(project.root, settings)).toEqual(CLEAN)
    expect(await project.printed(BUNDLE)).toEqual(CAR_DTO)
    project.write(fixtures.WITH_UNMAPPED_TARGET)
    expect((await bundlers[name].build(project.root, settings)).errors).toMatch(fixtures.UNMAPPED_TARGET)
  })
})
