import childProcess from 'node:child_process'
import { readFileSync } from 'node:fs'
import { syncBuiltinESMExports } from 'node:module'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { spawnSidecar } from '../../src/project/spawn-sidecar.ts'
import { zoneOffsets } from '../../src/runtime/calendar.ts'
import { foldersUp, joinPath, toPosix } from '../../src/support/files.ts'
import { bundlers } from '../hosts/support/bundlers.js'
import { createProject, dto, mapperOf, tsconfig } from './project.js'

function replaceSpawn(replacement) {
  const { spawn } = childProcess
  childProcess.spawn = (...given) => replacement(spawn, ...given)
  syncBuiltinESMExports()
  onTestFinished(() => {
    childProcess.spawn = spawn
    syncBuiltinESMExports()
  })
}

test("where the file system ignores case, an extension gets a file's real spelling", async () => {
  const ignoringCase = (flag) => flag.replace('FileNames=true', 'FileNames=false')
  replaceSpawn((spawn, command, flags, options) => spawn(command, flags.map(ignoringCase), options))
  const seen = new Set()
  const opaque = ({ name, file }) => void seen.add(`${name} ${file}`)
  const project = createProject(
    {
      'src/map.ts': `import { defineMapper } from 'mapwright'
        import type Price from './Models/NetPrice'
        export const map = defineMapper<{ price: Price }, { price: { cents: string } }>()`,
      'src/Models/NetPrice.ts': 'export default class { cents = 0 }',
    },
    { cache: false, extensions: [{ name: 'spy', opaque }] },
  )
  expect(await project.run('src/map.ts', { price: { cents: 5 } })).toEqual({ price: { cents: '5' } })
  expect([...seen]).toEqual([`NetPrice ${project.path('src/Models/NetPrice.ts')}`])
})

describe('when the root is a link', () => {
  const FILES = {
    'app/tsconfig.json': tsconfig({}, { include: ['src'] }),
    'app/src/main.ts': `import { map } from './map'\nconsole.log(map)`,
    'app/src/map.ts': mapperOf('./dto'),
    'app/src/dto.ts': dto('a'),
    link: { linkTo: 'app' },
  }
  async function isCompiled(optionsIn) {
    const project = createProject(FILES)
    const settings = { options: optionsIn(project), external: ['mapwright'] }
    expect((await bundlers.webpack.build(project.path('link'), settings)).errors).toBe('')
    return /a: \w+\.a/.test(readFileSync(project.path('app/out/main.cjs'), 'utf8'))
  }

  test.each([
    ['include finds its files', () => ({ include: 'src/**', tsconfig: 'tsconfig.json' }), true],
    ['so does a full path through the link', ({ path }) => ({ include: path('link/src') }), true],
    ['exclude leaves its files out', () => ({ exclude: 'src/map.ts' }), false],
  ])('%s', async (_, optionsIn, expected) => {
    expect(await isCompiled(optionsIn)).toBe(expected)
  })
})

describe('a UNC path', () => {
  test('keeps its two slashes, and ends with its share', () => {
    expect(joinPath(toPosix('\\\\host\\share\\app'), '../b.ts')).toBe('//host/share/b.ts')
    expect(foldersUp('//host/share/app')).toEqual(['//host/share/app', '//host/share'])
  })

  test('loses the prefix of a long path', () => {
    const long = ['\\\\?\\UNC\\host\\share\\a.ts', '\\\\?\\C:\\a.ts']
    expect(long.map(toPosix)).toEqual(['//host/share/a.ts', 'C:/a.ts'])
  })
})

test('on Windows, a checker with a long path is started by its prefixed name', () => {
  replaceSpawn((_, command) => command)
  const platform = vi.spyOn(process, 'platform', 'get').mockReturnValue('win32')
  const deep = `${'folder\\'.repeat(40)}tsc.exe`
  const commands = ['C:\\tsc.exe', `C:\\${deep}`, `\\\\host\\share\\${deep}`].map((path) => spawnSidecar(path))
  platform.mockRestore()
  expect(commands).toEqual(['C:\\tsc.exe', `\\\\?\\C:\\${deep}`, `\\\\?\\UNC\\host\\share\\${deep}`])
})

test.each([
  ['GMT-4', -14_400],
  ['GMT+5:30', 19_800],
  ['GMT+0530', 19_800],
  ['GMT\u221204:56:02', -17_762],
  ['UTC+10', 36_000],
  ['GMT', 0],
])('an offset that Intl writes as %s is %d seconds', (offset, seconds) => {
  const format = vi.spyOn(Intl.DateTimeFormat.prototype, 'format', 'get').mockReturnValue(() => `1/1/1970, ${offset}`)
  onTestFinished(() => format.mockRestore())
  expect(zoneOffsets('America/New_York')(0) + 0).toBe(seconds * 1000)
})

test('bytes that are not UTF-8 move nothing, in the module or in a preset', async () => {
  const latin1 = (text) => Buffer.from(`// é° é° é° é° é° \xe2\x82 \xf0\x9f\n${text}`, 'latin1')
  const project = createProject({
    'src/map.ts': latin1(`import { preset } from './preset'\n${mapperOf('./dto', '{ extends: [preset] }')}`),
    'src/preset.ts': latin1(`export const preset = { fields: { a: 'c' } } as const`),
    'src/dto.ts': latin1(dto('a', 'b')),
  })
  expect(await project.run()).toEqual({ a: 3, b: 2 })
})
