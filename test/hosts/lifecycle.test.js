import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { describe, expect, onTestFinished, test } from 'vitest'
import { bundlers } from './support/bundlers.js'
import { CAR_FILES, WITH_UNMAPPED_TARGET } from './support/fixtures.js'
import { isRunning } from './support/processes.js'
import { createProject } from './support/project.js'

// Each script runs in a process of its own. It passes only if that process then exits by itself.
const script = (body) => ({
  'script.js': `import { report, started } from '${new URL('support/sidecars.js', import.meta.url)}'
    import { bundlers } from '${new URL('support/bundlers.js', import.meta.url)}'
    const root = process.cwd()
    ${body}`,
})

const START_SERVER = `const { createServer } = await import('${new URL('../../node_modules/vite/dist/node/index.js', import.meta.url)}')
  const { default: mapwright } = await import('mapwright/vite')
  const server = await createServer({
    logLevel: 'silent',
    plugins: [mapwright({ cache: false })],
    server: { host: '127.0.0.1', port: 0 },
  })
  await server.listen()
  await server.ssrLoadModule('/src/mapper.ts')`

describe.each(Object.keys(bundlers))('in %s, the sidecar ends with', (name) => {
  test('a build, a failed build and a closed watcher', async () => {
    const project = createProject({
      ...CAR_FILES,
      ...script(`const { build, watch } = bundlers.${name}
        await build(root)
        await report()
        const { writeFileSync } = await import('node:fs')
        writeFileSync('src/car-dto.ts', ${JSON.stringify(WITH_UNMAPPED_TARGET['src/car-dto.ts'])})
        await build(root)
        await report()
        let stop
        await new Promise((built) => (stop = watch(root, {}, built)))
        await (await stop)()
        await report()`),
    })
    const { failed, output } = await project.node('script.js')
    expect(output.trim().split('\n')).toEqual([1, 2, 3].map((started) => JSON.stringify({ started, left: 0 })))
    expect(failed).toBe(false)
  })
})

test('the sidecar ends with a closed dev server', async () => {
  const project = createProject({ ...CAR_FILES, ...script(`${START_SERVER}\nawait server.close()\nawait report()`) })
  expect(await project.printed('script.js')).toEqual({ started: 1, left: 0 })
})

test('the sidecar ends when its parent is killed', async () => {
  const { root } = createProject({ ...CAR_FILES, ...script(`${START_SERVER}\nconsole.log(String(started[0]))`) })
  const parent = spawn(process.execPath, ['script.js'], { cwd: root })
  onTestFinished(() => void parent.kill('SIGKILL'))
  const sidecar = Number(await once(parent.stdout, 'data'))
  expect(isRunning(sidecar)).toBe(true)
  parent.kill('SIGKILL')
  await expect.poll(() => isRunning(sidecar), { timeout: 20_000 }).toBe(false)
})

test('modules with no call never start the sidecar', async () => {
  const project = createProject({
    'src/pair.ts': 'export const pair = <A, B>(value?: A) => value as unknown as B',
    'src/main.ts': `import { isMappingError, type Mapper } from 'mapwright'
      import { pair } from './pair'
      // defineMapper<A, B>() in a comment
      const same: Mapper<number, number> = (value) => value
      console.log(isMappingError(pair<string, Error>('defineMapper<A, B>()')), same, new Map<string, number>())`,
    ...script(`for (const { build } of Object.values(bundlers)) {
        const { errors } = await build(root)
        if (errors) throw new Error(errors)
      }
      await report()`),
  })
  expect(await project.printed('script.js')).toEqual({ started: 0, left: 0 })
})
