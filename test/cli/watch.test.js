import { existsSync, readFileSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { expect, test } from 'vitest'
import { createProject } from '../hosts/support/project.js'
import { startWatching } from '../support/watching.js'
import { BAD, DOUBTFUL } from './project.js'
import { MAIN, mapwright } from './run-cli.js'

const address = (fields) => ({ 'src/address.ts': `export interface AddressDto { ${fields} }` })

const FILES = {
  ...address('city: string'),
  'src/model.ts': `import type { AddressDto } from './address.js'
    export interface User { address: { city: string; zip: string; street: string } }
    export interface UserDto { address: AddressDto }`,
  'src/user.ts': `import { defineMapper } from 'mapwright'
    import type { User, UserDto } from './model.js'
    export const toUserDto = defineMapper<User, UserDto>()`,
}

test('generate --watch follows types, new and removed files, errors and a deleted output', async () => {
  const { root, write } = createProject(FILES)
  const written = (name) => readFileSync(join(root, 'out/src', name), 'utf8')
  const { next, unread, interrupt } = startWatching(root, [MAIN, 'generate', '--out', 'out', '--watch'])
  await next(/Wrote 3 files/)
  for (const field of ['zip', 'street']) {
    write(address(`${field}: string`))
    await expect.poll(() => written('user.ts'), { timeout: 60_000 }).toContain(`.${field}`)
  }
  expect(written('user.ts')).not.toMatch(/\bany\b/)

  write(address('country: string'))
  await next(/unmapped-target.*Nothing was written/s)
  expect(written('user.ts')).toContain('.street')
  write({ ...address('city: string'), 'src/new/more.ts': DOUBTFUL })
  await next(/unmapped-optional-target.*Wrote 4 files/s)
  expect(written('new/more.ts')).not.toContain('defineMapper')

  rmSync(join(root, 'src/new'), { recursive: true })
  await next(/Wrote 3 files/)
  expect(existsSync(join(root, 'out/src/new/more.ts'))).toBe(false)
  rmSync(join(root, 'out'), { recursive: true })
  await next(/Wrote 3 files.*Watching for changes…\n/s)
  expect(written('user.ts')).toContain('.city')

  // Neither its own output nor a log starts it again.
  write({ 'log.json': '[]' })
  await sleep(500)
  expect(unread()).toBe('')
  expect(await interrupt()).toBe(0)
})

test('check --watch reports after each change, and outlives a broken config file', async () => {
  const { root, write } = createProject(FILES)
  const { next } = startWatching(root, [MAIN, 'check', '--watch'])
  await next(/Checked 1 mapper in 3 files: no problems/)
  write(address('city: string; country?: string'))
  await next(/0 errors, 1 warning/)
  write({ 'mapwright.config.js': 'export default {' })
  await next(/mapwright.config.js could not be loaded/)
  write({ 'mapwright.config.js': "export default { defaults: { report: { 'unmapped-optional-target': 'off' } } }" })
  await next(/no problems/)
  write({ 'lib/bad.ts': BAD, 'tsconfig.json': '{ "include": ["src", "lib"] }' })
  await next(/lib\/bad.ts:2:\d+ unmapped-target.*in 4 files: 1 error/s)
  write({ 'src/index.ts': "import '../other/bad.js'", 'other/bad.ts': BAD })
  await next(/in 6 files: 2 errors/)
})

test('check --watch --json prints a line for each run, and follows the types of a named file', async () => {
  const { root, write } = createProject({ ...FILES, 'src/bad.ts': BAD })
  const { next } = startWatching(root, [MAIN, 'check', '--watch', '--json', 'src/user.ts'])
  await next(/^\[\]\n/m)
  write(address('country: string'))
  const line = /^\[\{.*\n/m.exec(await next(/^\[\{.*\n/m))[0]
  expect(JSON.parse(line)).toMatchObject([{ file: 'src/user.ts', code: 'unmapped-target' }])
})

test.each([
  [['generate', '--out', 'out', '--watch', '--check'], /--check or --watch/],
  [['generate', '--out', 'src', '--watch'], /holds the source file/],
])('%j ends at once as wrong usage', async (args, message) => {
  const { code, stderr } = await mapwright(createProject(FILES).root, ...args)
  expect({ code, stderr }).toEqual({ code: 2, stderr: expect.stringMatching(message) })
})
