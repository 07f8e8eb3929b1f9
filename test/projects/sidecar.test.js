import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { expect, test, vi } from 'vitest'
import { COMPILER_URL, createProject, dto, isRunning, mapperOf, sidecarsOf } from './project.js'

const BASIC = { 'src/map.ts': mapperOf('./dto'), 'src/dto.ts': dto('a') }

/** An extension that kills the sidecar in the middle of planning, this many times. */
function killer(times) {
  const killed = new Set()
  const opaque = () => {
    for (const id of sidecarsOf()) if (killed.size < times && killed.add(id)) process.kill(id, 'SIGKILL')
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
