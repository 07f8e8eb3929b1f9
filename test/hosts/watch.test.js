import { readFileSync, utimesSync, readdirSync } from 'node:fs'
import { basename, join } from 'node:path'
import { describe, expect, onTestFinished, test } from 'vitest'
import { BUNDLE, bundlers, esbuildConfig, rollupConfig } from './support/bundlers.js'
import { createEditor } from './support/editor.js'
import * as fixtures from './support/fixtures.js'
import { createProject } from './support/project.js'

const { CAR_DTO, CAR_FILES, carDto } = fixtures

/** Watchers and caches distrust a file that was written just before they started. */
function agedProject(files) {
  const project = createProject(files)
  const past = new Date(Date.now() - 60_000)
  const sources = readdirSync(join(project.root, 'src')).map((name) => `src/${name}`)
  for (const name of ['.', 'src', 'node_modules', 'package.json', 'tsconfig.json', ...sources]) {
    utimesSync(join(project.root, name), past, past)
  }
  return project
}

async function watching(watch, files, settings = {}) {
  const project = agedProject(files)
  const editor = createEditor(project)
  let latest
  onTestFinished(await watch(project.root, settings, (result) => (latest = result)))
  const outcome = async () => latest && (latest.errors || (await project.printed(BUNDLE)))
  return {
    outcome: () => editor.poll(outcome),
    edit: (changed) => {
      latest = undefined
      editor.edit(changed)
    },
  }
}

describe.each(Object.entries(bundlers))('%s in watch mode', (name, { watch }) => {
  test('follows a type and a barrel, and recovers from a failure', async () => {
    const { outcome, edit } = await watching(watch, { ...CAR_FILES, 'src/brief.ts': carDto('make: string') })
    await outcome().toEqual(CAR_DTO)
    edit(fixtures.WITH_OWNER)
    await outcome().toEqual({ owner: 'Ann' })
    edit(fixtures.WITH_UNMAPPED_TARGET)
    await outcome().toMatch(fixtures.UNMAPPED_TARGET)
    edit({ 'src/car-dto.ts': carDto('seats: number') })
    await outcome().toEqual({ seats: 4 })
    edit({ 'src/types.ts': CAR_FILES['src/types.ts'].replace('./car-dto', './brief') })
    await outcome().toEqual({ make: 'Morris' })
  })

  test('follows a preset and the tsconfig', async () => {
    const preset = (from) => `export const preset = { fields: { label: '${from}' } } as const`
    const tsconfig = (target) => JSON.stringify({ compilerOptions: { strict: true, paths: { dto: [target] } } })
    const { outcome, edit } = await watching(watch, {
      ...CAR_FILES,
      'tsconfig.json': tsconfig('./src/car-dto.ts'),
      'src/car-dto.ts': carDto('label: string'),
      'src/longer.ts': carDto('label: string; seats: number'),
      'src/preset.ts': preset('make'),
      'src/mapper.ts': `import { defineMapper } from 'mapwright'
        import type { CarDto } from 'dto'
        import type { Car } from './car'
        import { preset } from './preset'
        export const toCarDto = defineMapper<Car, CarDto>({ extends: [preset] })`,
    })
    await outcome().toEqual({ label: 'Morris' })
    edit({ 'src/preset.ts': preset('owner') })
    await outcome().toEqual({ label: 'Ann' })
    edit({ 'tsconfig.json': tsconfig('./src/longer.ts') })
    await outcome().toEqual({ label: 'Ann', seats: 4 })
  })

  test.runIf(name === 'rollup')("follows the project's preset, which no module imports", async () => {
    const preset = (from) => ({ 'src/mapping.ts': `export default { fields: { label: '${from}' } } as const` })
    const files = { ...CAR_FILES, ...preset('make'), 'src/car-dto.ts': carDto('label: string') }
    const withPreset = (root, _, onResult) =>
      watch(root, { options: { preset: join(root, 'src/mapping.ts') } }, onResult)
    const { outcome, edit } = await watching(withPreset, files)
    await outcome().toEqual({ label: 'Morris' })
    edit(preset('owner'))
    await outcome().toEqual({ label: 'Ann' })
  })

  test('recovers from a failed first build when the missing file is created', async () => {
    const { 'src/car-dto.ts': missing, ...rest } = CAR_FILES
    const { outcome, edit } = await watching(watch, rest)
    await outcome().toMatch(/unresolved-type/)
    edit({ 'src/car-dto.ts': missing })
    await outcome().toEqual(CAR_DTO)
  })

  // Rollup has no root but the working directory.
  test.skipIf(name === 'rollup')('recovers when the config file is mended', async () => {
    const config = (naming) => ({ 'mapwright.config.ts': `export default { defaults: { naming: '${naming}' } }` })
    const files = { ...CAR_FILES, ...config('lose'), 'src/car-dto.ts': carDto('MAKE: string') }
    const { outcome, edit } = await watching(watch, files)
    await outcome().toMatch(/unknown-option.*loose/)
    edit(config('loose'))
    await outcome().toEqual({ MAKE: 'Morris' })
  })

  // The others hand every module to every plugin on each rebuild.
  test.runIf(['rollup', 'webpack', 'rspack'].includes(name))('leaves a mapper alone on an unrelated edit', async () => {
    const transformed = []
    const { outcome, edit } = await watching(watch, CAR_FILES, { onTransform: (id) => transformed.push(basename(id)) })
    await outcome().toEqual(CAR_DTO)
    edit({ 'src/main.ts': CAR_FILES['src/main.ts'].replace('Morris', 'Austin') })
    await outcome().toEqual({ ...CAR_DTO, make: 'Austin' })
    expect(transformed.filter((file) => file === 'mapper.ts')).toHaveLength(1)
  })
})

test("esbuild's rebuild sees an edited type", async () => {
  const project = createProject(CAR_FILES)
  const context = await (await import('esbuild')).context(await esbuildConfig(project.root))
  onTestFinished(() => context.dispose())
  await context.rebuild()
  project.write(fixtures.WITH_UNMAPPED_TARGET)
  await expect(context.rebuild()).rejects.toThrow(/mapper\.ts:4:.*unmapped-target/)
  project.write(fixtures.WITH_OWNER)
  await context.rebuild()
  expect(await project.printed(BUNDLE)).toEqual({ owner: 'Ann' })
})

test("Rollup's cache, handed from one build to the next, sees an edited type", async () => {
  const project = createProject(CAR_FILES)
  const { rollup } = await import('rollup')
  const config = await rollupConfig('rollup', project.root, {})
  const { cache } = await rollup(config)
  project.write(fixtures.WITH_OWNER)
  await (await rollup({ ...config, cache })).write(config.output)
  expect(await project.printed(BUNDLE)).toEqual({ owner: 'Ann' })
})

describe("webpack's disk cache", () => {
  function cached(project) {
    const transformed = []
    const webpack = { cache: { type: 'filesystem', cacheDirectory: join(project.root, 'cache') } }
    const onTransform = (id) => transformed.push(basename(id))
    const build = async (options) => {
      transformed.length = 0
      return bundlers.webpack.build(project.root, { webpack, onTransform, options })
    }
    return { build, transformed }
  }

  test('is used until a type changes', async () => {
    const project = agedProject(CAR_FILES)
    const { build, transformed } = cached(project)
    await build()
    await build()
    expect(transformed).toEqual([])
    expect(await project.printed(BUNDLE)).toEqual(CAR_DTO)
    project.write(fixtures.WITH_OWNER)
    await build()
    expect(transformed).toEqual(['mapper.ts'])
    expect(await project.printed(BUNDLE)).toEqual({ owner: 'Ann' })
  })

  test('is not used once a config file is created', async () => {
    const project = agedProject({ ...CAR_FILES, 'src/car-dto.ts': carDto('MAKE?: string') })
    const { build } = cached(project)
    await build()
    project.write({ 'mapwright.config.ts': `export default { defaults: { naming: 'loose' } }` })
    await build()
    expect(await project.printed(BUNDLE)).toEqual({ MAKE: 'Morris' })
  })

  test("is not used when the plugin's options change", async () => {
    const project = agedProject({ ...CAR_FILES, 'src/car-dto.ts': carDto('MAKE?: string') })
    const { build } = cached(project)
    await build()
    await build({ defaults: { naming: 'loose' } })
    expect(readFileSync(join(project.root, BUNDLE), 'utf8')).toContain('MAKE')
  })
})
