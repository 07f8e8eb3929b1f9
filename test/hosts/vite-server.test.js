import { join } from 'node:path'
import { createServer, createServerModuleRunner } from 'vite'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import mapwright from '../../dist/hosts/vite.js'
import { createEditor } from './support/editor.js'
import * as fixtures from './support/fixtures.js'
import { createProject } from './support/project.js'

const { CAR_DTO, carDto } = fixtures
const FILES = { ...fixtures.CAR_FILES, 'src/main.ts': fixtures.CAR_FILES['src/main.ts'].replace(/^console.*/m, '') }

async function serve(files, { root = '.', hmr = true } = {}) {
  const project = createProject(files)
  const server = await createServer({
    root: join(project.root, root),
    configFile: false,
    logLevel: 'silent',
    plugins: [mapwright({ cache: false })],
    optimizeDeps: { noDiscovery: true },
    server: { host: '127.0.0.1', port: 0, hmr },
  })
  onTestFinished(() => server.close())
  await server.listen()
  const fetchText = async (url) => (await fetch(new URL(url, server.resolvedUrls.local[0]))).text()
  const { edit, poll } = createEditor(project)
  const load = () => server.ssrLoadModule('/src/main.ts').then(({ result }) => result, String)
  return { server, fetchText, edit, poll, ssr: () => poll(load) }
}

describe.each([true, false])('with hmr: %s', (hmr) => {
  test('an edited type reaches the client and the server, also from a file that exports a value', async () => {
    const withValue = (fields) => ({ 'src/car-dto.ts': `${carDto(fields)}export const version = 1\n` })
    const { fetchText, edit, ssr } = await serve(
      {
        ...FILES,
        ...withValue('make: string; seats: number'),
        'src/mapper.ts': `${FILES['src/mapper.ts']}export { version } from './car-dto'\n`,
      },
      { hmr },
    )
    await ssr().toEqual(CAR_DTO)
    expect(await fetchText('src/mapper.ts')).toMatch(/seats: /)
    edit(withValue('owner: string'))
    await ssr().toEqual({ owner: 'Ann' })
    expect(await fetchText('src/mapper.ts')).toMatch(/owner: /)
  })

  test('a failure mends once the file is created, and once the type is fixed', async () => {
    const { 'src/car-dto.ts': missing, ...rest } = FILES
    const { edit, ssr } = await serve(rest, { hmr })
    await ssr().toMatch(/unresolved-type/)
    edit({ 'src/car-dto.ts': missing })
    await ssr().toEqual(CAR_DTO)
    edit(fixtures.WITH_UNMAPPED_TARGET)
    await ssr().toMatch(fixtures.UNMAPPED_TARGET)
    edit(fixtures.WITH_OWNER)
    await ssr().toEqual({ owner: 'Ann' })
  })
})

test('a barrel, a preset and the tsconfig are followed', async () => {
  const preset = (from) => ({ 'src/preset.ts': `export const preset = { fields: { label: '${from}' } } as const` })
  const tsconfig = (target) => ({
    'tsconfig.json': JSON.stringify({ compilerOptions: { strict: true, paths: { dto: [target] } } }),
  })
  const barrel = (target) => ({ 'src/barrel.ts': `export * from '${target}'` })
  const { edit, ssr } = await serve({
    ...FILES,
    ...preset('make'),
    ...tsconfig('./src/barrel.ts'),
    ...barrel('./car-dto'),
    'src/car-dto.ts': carDto('label: string'),
    'src/longer.ts': carDto('label: string; seats: number'),
    'src/mapper.ts': `import { defineMapper } from 'mapwright'
      import type { CarDto } from 'dto'
      import type { Car } from './car'
      import { preset } from './preset'
      export const toCarDto = defineMapper<Car, CarDto>({ extends: [preset] })`,
  })
  await ssr().toEqual({ label: 'Morris' })
  edit(preset('owner'))
  await ssr().toEqual({ label: 'Ann' })
  edit(barrel('./longer'))
  await ssr().toEqual({ label: 'Ann', seats: 4 })
  edit(tsconfig('./src/car-dto.ts'))
  await ssr().toEqual({ label: 'Ann' })
})

test('a type outside the root is followed', async () => {
  const { edit, ssr } = await serve(
    {
      ...FILES,
      'app/src/main.ts': FILES['src/main.ts'],
      'app/src/mapper.ts': FILES['src/mapper.ts'].replace('./types', '../../src/types'),
    },
    { root: 'app' },
  )
  await ssr().toEqual(CAR_DTO)
  edit(fixtures.WITH_OWNER)
  await ssr().toEqual({ owner: 'Ann' })
})

test('an unrelated edit leaves the transformed mapper in place', async () => {
  const { server, edit, ssr } = await serve(FILES)
  await ssr().toEqual(CAR_DTO)
  const before = await server.environments.ssr.transformRequest('/src/mapper.ts')
  edit({ 'src/main.ts': FILES['src/main.ts'].replace('Morris', 'Austin') })
  await ssr().toEqual({ ...CAR_DTO, make: 'Austin' })
  expect(await server.environments.ssr.transformRequest('/src/mapper.ts')).toBe(before)
})

test('a module that accepts hot updates is sent one for an edited type', async () => {
  const accepting = { 'src/mapper.ts': `${FILES['src/mapper.ts']}import.meta.hot?.accept()\n` }
  const { server, fetchText, edit, poll } = await serve({ ...FILES, ...accepting })
  await fetchText('src/mapper.ts')
  const send = vi.spyOn(server.environments.client.hot, 'send')
  edit(fixtures.WITH_OWNER)
  await poll(() => send.mock.calls[0]).toMatchObject([{ type: 'update', updates: [{ path: '/src/mapper.ts' }] }])
})

test('a page whose mapper failed is reloaded once the type is fixed', async () => {
  const { server, fetchText, edit, poll } = await serve({ ...FILES, ...fixtures.WITH_UNMAPPED_TARGET })
  expect(await fetchText('src/mapper.ts')).toMatch(fixtures.UNMAPPED_TARGET)
  const send = vi.spyOn(server.environments.client.hot, 'send')
  edit(fixtures.WITH_OWNER)
  await poll(() => send.mock.calls.map(([{ type }]) => type)).toContain('full-reload')
})

test('helpers are served to the browser and to a module runner', async () => {
  const { server, fetchText } = await serve(FILES)
  const [, helper] = /from "([^"]*mapping-helpers[^"]*)"/.exec(await fetchText('src/mapper.ts'))
  expect(await fetchText(helper)).toMatch(/export function /)
  const runner = createServerModuleRunner(server.environments.ssr, { hmr: false, sourcemapInterceptor: false })
  expect((await runner.import('/src/main.ts')).result).toEqual(CAR_DTO)
})

test('a file imported as text keeps its call', async () => {
  const { server } = await serve(FILES)
  expect((await server.ssrLoadModule('/src/mapper.ts?raw')).default).toBe(FILES['src/mapper.ts'])
})

test("a build compiles the mappers in a web worker's bundle", async () => {
  const { root } = createProject({
    ...fixtures.CAR_FILES,
    'index.html': `<script type="module">new Worker(new URL('./src/main.ts', import.meta.url))</script>`,
  })
  const plugins = [mapwright({ cache: false })]
  const { build } = await import('vite')
  const { output } = await build({ root, configFile: false, logLevel: 'silent', plugins, build: { write: false } })
  const worker = String(output.find(({ fileName }) => fileName.includes('main')).source)
  expect(worker).toMatch(/seats:\w+\(\w+\.seats/)
  expect(worker).not.toMatch(/mapwright/i)
})
