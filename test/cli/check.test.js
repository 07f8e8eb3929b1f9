import { readFileSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import { afterEach, describe, expect, test, vi } from 'vitest'
import { withProgress } from '../../dist/cli/progress.js'
import { ROOT, scratchFolder } from '../support/run-module.js'
import { BAD, DOUBTFUL, GOOD, MODEL, tsconfig } from './project.js'
import { MAIN, mapwright, runNode } from './run-cli.js'

const ESCAPE = '\x1b['
const PACKAGE = { 'package.json': '{ "type": "module" }' }

const placesIn = async (folder) =>
  JSON.parse((await mapwright(folder, 'check', '--json')).stdout).map(({ file, code }) => `${file} ${code}`)

describe('usage', () => {
  const folder = scratchFolder({ ...PACKAGE, 'model.ts': MODEL, 'car.ts': GOOD })
  const misspelt = scratchFolder({ ...PACKAGE, 'mapwright.config.ts': 'export default { exclud: [] }' })

  test('--help and --version', async () => {
    const { version } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'))
    expect(await mapwright(folder, '--version')).toMatchObject({ code: 0, stdout: expect.stringContaining(version) })
    expect((await mapwright(folder, '--help')).stdout).toMatch(/check[^]*explain <file> \[name][^]*generate/)
    expect(await mapwright(folder, 'generate', '-h')).toMatchObject({
      code: 0,
      stdout: expect.stringContaining('--out'),
    })
  })

  test.each([
    [[], 'No command'],
    [['chek'], 'Unknown command "chek"'],
    [['check', '--jsn'], '--jsn'],
    [['check', 'extra'], 'extra'],
    [['check', '--max-warnings', 'few'], 'whole number'],
    [['explain'], 'missing required'],
    [['explain', 'none.ts'], 'none.ts is not a file'],
    [['explain', 'model.ts'], 'has no mapper'],
    [['explain', 'car.ts', 'toBus'], 'It has: toCarDto'],
    [['generate'], '--out <dir>'],
    [['generate', '--out'], '--out'],
    [['generate', '--out', 'car.ts'], 'is a file'],
  ])('%j exits with 2', async (args, words) => {
    expect(await mapwright(folder, ...args)).toEqual({ code: 2, stdout: '', stderr: expect.stringContaining(words) })
  })

  test('so does a wrong config file', async () => {
    expect(await mapwright(misspelt, 'check')).toMatchObject({ code: 2, stderr: expect.stringContaining('exclude') })
  })
})

describe('check', () => {
  const clean = scratchFolder({ ...PACKAGE, 'model.ts': MODEL, 'car.ts': GOOD, 'doubt.ts': DOUBTFUL })
  const broken = scratchFolder({ ...PACKAGE, 'a.ts': BAD, 'deep/b.ts': BAD })

  test('passes with warnings', async () => {
    const { code, stdout } = await mapwright(clean, 'check')
    expect(code).toBe(0)
    expect(stdout).toContain('doubt.ts:2:25 unmapped-optional-target: (warning)')
    expect(stdout).toContain('Checked 2 mappers in 3 files: 0 errors, 1 warning.')
  })

  test('fails with more warnings than --max-warnings allows', async () => {
    const [within, beyond] = await Promise.all(['1', '0'].map((n) => mapwright(clean, 'check', '--max-warnings', n)))
    expect(within).toMatchObject({ code: 0, stderr: '' })
    expect(beyond).toMatchObject({ code: 1, stderr: expect.stringContaining('Too many warnings: 1') })
  })

  test('takes files and folders, and passes over a file that is not code', async () => {
    const file = await mapwright(clean, 'check', 'car.ts', './car.ts', 'package.json')
    expect(file).toMatchObject({ code: 0, stdout: 'Checked 1 mapper in 1 file: no problems.\n' })
    const folder = await mapwright(broken, 'check', '--json', 'deep')
    expect(JSON.parse(folder.stdout)).toMatchObject([{ file: 'deep/b.ts' }])
  })

  test('reports every file, with no colour in a pipe', async () => {
    const { code, stdout } = await runNode(broken, [MAIN, 'check'], { FORCE_COLOR: '1', CI: '1' })
    expect(code).toBe(1)
    expect(stdout).toMatch(/^a\.ts:2:23 unmapped-target:[^]*> 2 \|[^]*\ndeep\/b\.ts:2:23 [^]*2 errors/)
    expect(stdout).not.toContain(ESCAPE)
  })

  test('colours a terminal, frames included, unless NO_COLOR is set', async () => {
    const args = ['--import', 'data:text/javascript,process.stdout.isTTY=true', MAIN, 'check']
    expect((await runNode(broken, args, { NO_COLOR: '', TERM: 'xterm' })).stdout).toContain(`${ESCAPE}31m^^^`)
    expect((await runNode(broken, args, { NO_COLOR: '1' })).stdout).not.toContain(ESCAPE)
  })

  test('--json gives the diagnostics and nothing else', async () => {
    const { code, stdout } = await mapwright(broken, 'check', '--json')
    expect(code).toBe(1)
    expect(JSON.parse(stdout)).toMatchObject([
      { file: 'a.ts', line: 2, column: 23, code: 'unmapped-target', severity: 'error', path: 'b' },
      { file: 'deep/b.ts' },
    ])
  })
})

describe("the project's files", () => {
  const referenced = scratchFolder({
    ...PACKAGE,
    'tsconfig.json': '{ "files": [], "references": [{ "path": "./tsconfig.app.json" }, { "path": "./server" }] }',
    'tsconfig.app.json': tsconfig({ files: ['app/main.ts'] }, { paths: { '@/*': ['./app/*'] } }),
    'app/main.ts': "export * from '@/imported.js'",
    'app/imported.ts': BAD,
    'app/Page.vue': `<script setup lang="ts">\n${BAD.replace('export ', '')}</script>`,
    'server/tsconfig.json': tsconfig({ exclude: ['old'] }),
    'server/a.ts': BAD,
    'server/old/b.ts': BAD,
    'unlisted.ts': BAD,
  })
  const configured = scratchFolder({
    ...PACKAGE,
    'mapwright.config.ts': `import { defineConfig } from 'mapwright/config'
      export default defineConfig({ exclude: ['old', '**/node_modules'], defaults: { report: { 'unmapped-optional-target': 'error' } } })`,
    'src/doubt.ts': DOUBTFUL,
    'old/a.ts': BAD,
  })
  const bare = scratchFolder({ ...PACKAGE, 'a.mts': BAD, 'node_modules/other/b.ts': BAD })

  test('are those of the tsconfig and its references, with their imports and the components', async () => {
    expect(await placesIn(referenced)).toEqual(
      ['app/Page.vue', 'app/imported.ts', 'server/a.ts'].map((file) => `${file} unmapped-target`),
    )
  })

  test('follow the config file, also from a folder below it', async () => {
    expect(await placesIn(join(configured, 'src'))).toEqual(['doubt.ts unmapped-optional-target'])
    expect((await mapwright(configured, 'check')).code).toBe(1)
  })

  test('are all that lie outside node_modules, with no tsconfig', async () => {
    rmSync(join(bare, 'tsconfig.json'))
    expect(await placesIn(bare)).toEqual(['a.mts unmapped-target'])
  })
})

describe('explain', () => {
  const folder = scratchFolder({ ...PACKAGE, 'model.ts': MODEL, 'car.ts': GOOD + BAD.split('\n')[1] })

  test('does not trust a narrow parameter whose function hands on the whole object', async () => {
    const mapper = `import { defineMapper } from 'mapwright'
export const dump = defineMapper<{ name: string; hash: string }, { text: string }>({
  fields: { text: (user: { name: string }) => JSON.stringify(user) },
})`
    const { stdout } = await mapwright(scratchFolder({ ...PACKAGE, 'user.ts': mapper }), 'explain', 'user.ts')
    expect(stdout).toMatch(/may be read.*hash/)
  })

  test('names the one type of a parser on both sides', async () => {
    const parser = `import { defineParser } from 'mapwright'
type Note = { text: string }
export const readNote = defineParser<Note>()`
    const { stdout } = await mapwright(scratchFolder({ ...PACKAGE, 'note.ts': parser }), 'explain', 'note.ts')
    expect(stdout).toContain('readNote: Note → Note')
  })

  test('does not call a field unread that a function may read', async () => {
    const mappers = `import { defineMapper } from 'mapwright'
interface User { name: string; mail: string; hash: string }
const audit = (user: User) => console.log(user)
const notify = (user: { mail: string }) => console.log(user.mail)
export const audited = defineMapper<User, { name: string }>({ before: audit })
export const notified = defineMapper<User, { name: string }>({ before: notify })`
    const { stdout } = await mapwright(scratchFolder({ ...PACKAGE, 'user.ts': mappers }), 'explain', 'user.ts')
    expect(stdout.match(/(?:may be|not) read.*/g)).toEqual([
      'may be read by audit: mail, hash',
      'may be read by notify: mail',
      'not read: hash',
    ])
  })

  test('shows each field, then the code of the mapper that is named', async () => {
    const { code, stdout, stderr } = await mapwright(folder, 'explain', 'car.ts', 'toCarDto')
    expect([code, stderr]).toEqual([0, ''])
    expect(stdout).toMatch(/seats +← numberOfSeats +copied\n +price +← price +.*number/)
    expect(stdout).toMatch(/not read: password[^]*const toCarDto = \(car\) =>[^]*seats: car\.numberOfSeats/)
    expect(stdout).not.toContain('broken')
  })

  test('shows helper functions only with --helpers', async () => {
    const explain = (...flags) => mapwright(folder, 'explain', ...flags, 'car.ts', 'toCarDto')
    const [plain, full] = await Promise.all([explain(), explain('--helpers')])
    expect(plain.stdout).toContain('--helpers')
    expect(plain.stdout).not.toMatch(/^function /m)
    expect(full.stdout).toMatch(/const toCarDto[^]*^function /m)
  })

  test('shows how far a failing mapper got', async () => {
    const { code, stdout, stderr } = await mapwright(folder, 'explain', 'car.ts')
    expect(code).toBe(1)
    expect(stdout).toMatch(/toCarDto[^]*broken[^]*b +unmapped/)
    expect(stderr).toContain('unmapped-target')
  })
})

describe('progress', () => {
  afterEach(() => vi.useRealTimers())

  async function writtenIn(milliseconds, isTTY) {
    vi.useFakeTimers()
    const written = []
    const work = (file) => new Promise((resolve) => setTimeout(resolve, file === 'slow' ? milliseconds : 0, file))
    const results = withProgress('Checked', ['slow', 'quick'], work, { isTTY, write: (text) => written.push(text) })
    await vi.advanceTimersByTimeAsync(milliseconds)
    expect(await results).toEqual(['slow', 'quick'])
    return written
  }

  test('is silent on a short run', async () => {
    expect(await writtenIn(100, true)).toEqual([])
  })

  test('is one line that is wiped on a terminal, and plain lines in a log', async () => {
    expect(await writtenIn(700, true)).toEqual([`\r${ESCAPE}KChecked 1 of 2 files…`, `\r${ESCAPE}K`])
    expect(await writtenIn(6000, false)).toEqual(['Checked 1 of 2 files…\n'])
  })
})
