import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { expect, onTestFinished, test, vi } from 'vitest'
import { COMPILER_URL, createProject, dto, isRunning, mapperOf, sidecarsOf } from './project.js'

const BASIC = { 'src/map.ts': mapperOf('./dto'), 'src/dto.ts': dto('a') }

/** An extension that kills the sidecar in the middle of planning, this many times. */
function killer(times, signal = 'SIGKILL') {
  const killed = new Set()
  const opaque = () => {
    for (const id of sidecarsOf()) if (killed.size < times && killed.add(id)) process.kill(id, signal)
  }
  return { killed, options: { cache: false, extensions: [{ name: 'killer', opaque }] } }
}

const NESTED = `import { defineMapper } from 'mapwright'
  interface Inner { a: number }
  interface InnerDto { a: string }
  interface Outer { inner: Inner }
  interface OuterDto { inner: InnerDto }
  export const map = defineMapper<Outer, OuterDto>()`

test('a sidecar that is killed in the middle of a build is started again, once for all modules', async () => {
  const { killed, options } = killer(1)
  const project = createProject({ 'a.ts': NESTED, 'b.ts': NESTED }, options)
  const results = await Promise.all(['a.ts', 'b.ts'].map((name) => project.run(name, { inner: { a: 1 } })))
  expect(results).toEqual(Array(2).fill({ inner: { a: '1' } }))
  expect([killed.size, sidecarsOf().length]).toEqual([1, 1])
})

test('one that is killed again fails the module with a clear message, and the next build works', async () => {
  const project = createProject({ 'src/map.ts': NESTED }, killer(2).options)
  await expect(project.compile()).rejects.toThrow(/TypeScript process stopped \(SIGKILL\)/)
  expect(await project.run('src/map.ts', { inner: { a: 1 } })).toEqual({ inner: { a: '1' } })
})

test('one that is killed between builds is replaced', async () => {
  const project = createProject(BASIC)
  await project.compile()
  process.kill(sidecarsOf()[0], 'SIGKILL')
  project.write({ 'src/dto.ts': dto('b') })
  expect(await project.fields()).toBe('b')
})

test('the same one follows files that come and go, with what it has read of the others', async () => {
  const project = createProject({
    'src/map.ts': mapperOf('./dto'),
    'src/dto/index.ts': `export * from 'models'`,
    'node_modules/models/index.d.ts': dto('a'),
  })
  expect(await project.fields()).toBe('a')
  const ids = sidecarsOf()
  // This leaves an overlay behind.
  await project.compile('src/dto/index.ts', mapperOf('models'))
  const steps = [
    [{ 'src/new.ts': 'export {}' }, 'a'],
    [{ 'src/dto.ts': dto('b') }, 'b'],
    [{ 'src/dto.ts': dto('c'), 'src/new.ts': null }, 'c'],
    [{ 'node_modules/models/index.d.ts': dto('a', 'b'), 'src/new.ts': 'export {}' }, 'c'],
    [{ 'src/dto.ts': null }, 'ab'],
    [{ 'src/dto.ts': dto('b'), 'src/dto/index.ts': 'export {}' }, 'b'],
    [{ 'src/more.ts': 'export {}' }, 'b'],
    [{ 'node_modules/models/index.d.ts': dto('b', 'c') }, 'b'],
    [{ 'src/dto.ts': `export * from 'models'`, 'src/more.ts': null }, 'bc'],
  ]
  for (const [change, fields] of steps) {
    project.write(change)
    expect(await project.fields(), JSON.stringify(change)).toBe(fields)
  }
  expect(sidecarsOf()).toEqual(ids)
})

test('a module with no mapper starts none', async () => {
  const project = createProject({
    'src/map.ts': `import { isMappingError } from 'mapwright'\nexport const map = isMappingError`,
  })
  expect(await project.run()).toBe(false)
  expect(sidecarsOf()).toEqual([])
})

test('compilers share one, see only their own text, and the last to close ends it', async () => {
  const project = createProject(BASIC)
  const [first, second] = [project.restart(), project.restart()]
  const compile = (compiler, field) => compiler.transform(dto(field) + mapperOf(), project.path('src/map.ts'))
  const [a, b] = await Promise.all([compile(first, 'a'), compile(second, 'b')])
  expect([a.code, b.code]).toEqual([expect.stringMatching(/a: \w+\.a/), expect.stringMatching(/b: \w+\.b/)])
  const ids = sidecarsOf()
  expect(ids).toHaveLength(1)
  const [c] = await Promise.all([compile(second, 'c'), first.close()])
  expect(c.code).toMatch(/c: \w+\.c/)
  expect(sidecarsOf()).toEqual(ids)
  await second.close()
  expect(sidecarsOf()).toEqual([])
})

test('close waits for the modules under way, and a later module starts a new sidecar', async () => {
  const project = createProject(BASIC)
  const [fields] = await Promise.all([project.fields(), project.close()])
  expect([fields, sidecarsOf()]).toEqual(['a', []])
  expect(await project.fields()).toBe('a')
})

test.each([
  ['ends without closing its compiler', (child) => child.stdin.end()],
  ['is killed', (child) => child.kill('SIGKILL')],
])('none outlives a parent that %s', async (_, end) => {
  const project = createProject(BASIC)
  const script = `
    const compiler = (await import(${JSON.stringify(COMPILER_URL)})).createCompiler({ cache: false })
    await compiler.transform(${JSON.stringify(BASIC['src/map.ts'])}, ${JSON.stringify(project.path('src/map.ts'))})
    process.stdin.resume()
    console.log('compiled')`
  const child = spawn(process.execPath, ['--input-type=module', '-e', script])
  await once(child.stdout, 'data')
  const [sidecar] = sidecarsOf(child.pid)
  expect(isRunning(sidecar)).toBe(true)
  end(child)
  await once(child, 'exit')
  await vi.waitFor(() => expect(isRunning(sidecar)).toBe(false), { timeout: 20_000 })
})

/** Lets the watchdog's seconds pass quickly, though with time between them for a ping to be answered. */
function hurryClock() {
  const { setInterval } = globalThis
  vi.stubGlobal('setInterval', (tick, delay) => setInterval(tick, delay === 1000 ? 60 : delay))
  onTestFinished(() => {
    vi.unstubAllGlobals()
    vi.unstubAllEnvs()
  })
}

test('one that is frozen is replaced, and a second one fails the module with a clear message', async () => {
  hurryClock()
  const { killed, options } = killer(2, 'SIGSTOP')
  const project = createProject({ 'src/map.ts': NESTED }, options)
  await expect(project.compile()).rejects.toThrow('TypeScript process stopped (it did not respond for 20 seconds)')
  await vi.waitFor(() => expect([...killed].filter(isRunning)).toEqual([]))
})

/** Each of 100 times, the checker tries 10,000 texts against 10,000 patterns, which takes it many minutes. */
const ENDLESS = `import { defineMapper } from 'mapwright'
  type Digit = 0 | 1 | 2 | 3 | 4 | 5 | 6 | 7 | 8 | 9
  type Two = \`\${Digit}\${Digit}\`
  type Slow<Mark> = Mark extends string ? Extract<\`\${Two}\${Two}\${Mark}\`, \`\${string}x\${Two}\${Two}\${string}\`> : never
  export const map = defineMapper<{ a: Slow<Two> }, { a: string }>()`

test('one that is busy for too long is ended, and the message says how to wait longer', async () => {
  hurryClock()
  vi.stubEnv('MAPWRIGHT_TIMEOUT', '30')
  const project = createProject({ ...BASIC, 'slow/tsconfig.json': '{}', 'slow/map.ts': ENDLESS })
  await expect(project.compile('slow/map.ts')).rejects.toThrow(/no answer for 30 seconds.*MAPWRIGHT_TIMEOUT/)
  vi.unstubAllEnvs()
  expect(await project.fields()).toBe('a')
})

test.each(['SIGKILL', 'SIGTERM'])('a busy one does not outlive a parent that gets %s', async (signal) => {
  const project = createProject({ ...BASIC, 'slow/tsconfig.json': '{}', 'slow/map.ts': ENDLESS })
  const script = `
    const compiler = (await import(${JSON.stringify(COMPILER_URL)})).createCompiler({ cache: false })
    await compiler.transform(${JSON.stringify(BASIC['src/map.ts'])}, ${JSON.stringify(project.path('src/map.ts'))})
    setTimeout(() => console.log('busy'), 500)
    await compiler.transform(${JSON.stringify(ENDLESS)}, ${JSON.stringify(project.path('slow/map.ts'))})`
  const child = spawn(process.execPath, ['--input-type=module', '-e', script])
  await once(child.stdout, 'data')
  const [sidecar] = sidecarsOf(child.pid)
  onTestFinished(() => {
    if (isRunning(sidecar)) process.kill(sidecar, 'SIGKILL')
  })
  expect(isRunning(sidecar)).toBe(true)
  child.kill(signal)
  await vi.waitFor(() => expect(isRunning(sidecar)).toBe(false), { timeout: 10_000 })
})
