import { spawnSync } from 'node:child_process'
import { once } from 'node:events'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import parser from '@typescript-eslint/parser'
import { ESLint } from 'eslint'
import { ESLint as ESLint9 } from 'eslint-9'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import mapwright from '../../dist/hosts/eslint.js'
import { isRunning } from '../hosts/support/processes.js'
import { PACKAGE_ROOT } from '../hosts/support/project.js'
import { startLanguageServer } from './language-client.js'
import { createHostProject, installed } from './support.js'

const OXLINT = join(PACKAGE_ROOT, 'node_modules/oxlint/bin/oxlint')

const types = (more = '') => `export interface Car { make: string; numberOfSeats: number; built: Date }
export interface CarDto { make: string; seatCount: number; ${more} }
`
// The text before the mapper is longer in bytes than in UTF-16 units, and longer in those than in characters.
const mapper = (config) => `import { defineMapper } from 'mapwright'
import type { Car, CarDto } from './types'
/* größer 🚗 */ export const toDto = defineMapper<Car, CarDto>(${config})
`
const SOUND = mapper("{ fields: { seatCount: 'numberOfSeats' } }")
const UNMAPPED = mapper("{ fields: { make: 'make' } }")
const MISSPELT = mapper("{ fields: { seatCount: 'numberOfSeats' }, flaten: true }")
const DOUBTFUL = mapper("{ fields: { seatCount: 'numberOfSeats', make: { dateFormat: 'yyyy' } } }")
const FILES = { 'src/types.ts': types(), 'src/car.ts': SOUND }

const codeOf = ({ message }) => message.split(':')[0]

describe.each([
  ['9', ESLint9, 'eslint-9'],
  ['10', ESLint, 'eslint'],
])('ESLint %s', (major, Linter, name) => {
  function open(files, settings = {}) {
    const project = createHostProject(files)
    const overrideConfig = [
      { files: ['**/*.ts'], languageOptions: { parser }, settings },
      mapwright.configs.recommended,
    ]
    const linter = new Linter({ cwd: project.root, overrideConfigFile: true, overrideConfig })
    const lint = async (text, filePath = 'src/car.ts') => (await linter.lintText(text, { filePath }))[0].messages
    return { ...project, lint }
  }
  const marked = (text, { line, column, endColumn }) => text.split('\n')[line - 1].slice(column - 1, endColumn - 1)

  test('shows errors and warnings of unsaved text on what causes them', async () => {
    expect(Linter.version.split('.')[0]).toBe(major)
    const { lint } = open(FILES)
    expect(await lint(SOUND)).toEqual([])
    const [error, ...otherErrors] = await lint(MISSPELT)
    expect(error).toMatchObject({ ruleId: 'mapwright/errors', severity: 2 })
    expect([codeOf(error), marked(MISSPELT, error), otherErrors]).toEqual(['unknown-option', 'flaten', []])
    const [warning, ...otherWarnings] = await lint(DOUBTFUL)
    expect(warning).toMatchObject({ ruleId: 'mapwright/warnings', severity: 1 })
    expect([codeOf(warning), marked(DOUBTFUL, warning), otherWarnings]).toEqual(['unused-rule', 'dateFormat', []])
    expect((await lint(UNMAPPED, 'src/never-saved.ts')).map(codeOf)).toEqual(['unmapped-target'])
  })

  test.each([
    ['plain text', UNMAPPED],
    ['a byte-order mark and CRLF', `\uFEFF${UNMAPPED.replaceAll('\n', '\r\n')}`],
  ])('a quick fix mends the mapper and keeps its other rules, with %s', async (_, text) => {
    const { lint } = open(FILES)
    const [problem] = await lint(text)
    expect(problem.fix).toBeUndefined()
    const { range, text: inserted } = problem.suggestions.find(({ desc }) => desc.includes('numberOfSeats')).fix
    const bare = text.replace('\uFEFF', '')
    const mended = bare.slice(0, range[0]) + inserted + bare.slice(range[1])
    expect(mended).toContain("make: 'make'")
    expect(await lint(mended)).toEqual([])
  })

  test('notices a changed type in another file, and shows a fault of that file on the mapper', async () => {
    const { lint, write } = open(FILES)
    expect(await lint(SOUND)).toEqual([])
    write({ 'src/types.ts': types('colour: string') })
    expect((await lint(SOUND))[0].message).toContain('CarDto.colour')
    write({ 'src/types.ts': types('colour: ;') })
    const [fault] = await lint(SOUND)
    expect(fault.message).toMatch(/^src\/types\.ts:2:\d+ syntax-error/)
    expect(marked(SOUND, fault)).toBe('defineMapper')
    write({ 'src/types.ts': types() })
    expect(await lint(SOUND)).toEqual([])
  })

  test("follows a package's own config file, and reports a broken one without ending the run", async () => {
    const config = (options) => ({ 'api/mapwright.config.ts': `export default ${options}` })
    const lenient = config("{ defaults: { report: { 'unused-rule': 'off' } } }")
    const { lint, write } = open({ 'api/package.json': '{}', 'api/types.ts': types(), 'api/car.ts': SOUND, ...lenient })
    expect(await lint(DOUBTFUL, 'api/car.ts')).toEqual([])
    write(config('{ presett: 1 }'))
    expect((await lint(SOUND, 'api/car.ts'))[0].message).toMatch(/could not check.*presett/)
  })

  test("takes the plugin's options from the settings, and says what is wrong with them", async () => {
    const lintWith = (options) => open(FILES, { mapwright: options }).lint(UNMAPPED)
    expect(await lintWith({ exclude: 'src/car.ts' })).toEqual([])
    expect((await lintWith({ exclud: 'src' }))[0].message).toContain("'exclud' is not an option")
    const extensions = [{ name: 'mine', opaque: () => true }]
    expect((await lintWith({ extensions }))[0].message).toContain('Move extensions to mapwright.config.ts')
  })

  test('its command starts nothing for files with no mapper, and leaves no process after those with one', async () => {
    const { run } = createHostProject({
      ...FILES,
      'src/broken.ts': UNMAPPED,
      'plain/errors.ts': "import { isMappingError } from 'mapwright'\nexport const isOurs = isMappingError(1)",
      'plain/generic.ts': 'export const all = new Map<string, number>()',
      'eslint.config.cjs': `process.on('worker', () => console.error('a thread'))
        module.exports = [
          { files: ['**/*.ts'], languageOptions: { parser: require('@typescript-eslint/parser') } },
          require('mapwright/eslint').configs.recommended,
          { plugins: { probe: { rules: { children: { create: () => ({ 'Program:exit': listChildren }) } } } }, rules: { 'probe/children': 1 } },
        ]
        function listChildren() {
          console.error(require('node:child_process').execSync('ps -A -o ppid=,pid=,args=').toString()
            .split('\\n').filter((line) => parseInt(line) === process.pid && !line.includes('ps -A')).join('\\n'))
        }`,
    })
    const eslint = (folder) => run(process.execPath, [installed(`${name}/bin/eslint.js`), folder])
    const plain = await eslint('plain')
    expect([plain.failed, plain.output.trim()]).toEqual([false, ''])

    const { failed, stdout, stderr } = await eslint('src')
    expect([failed, stdout]).toEqual([true, expect.stringMatching(/broken\.ts\n.*unmapped-target.*mapwright\/errors/)])
    expect(stderr).toMatch(/a thread[^]*--api/)
    const children = [...stderr.matchAll(/^\s*\d+\s+(\d+)/gm)].map(([, pid]) => pid)
    await vi.waitFor(() => expect(children.filter(isRunning)).toEqual([]), 10_000)
  })
})

describe('oxlint', () => {
  const CONFIG = {
    '.oxlintrc.json': JSON.stringify({
      jsPlugins: ['mapwright/eslint'],
      rules: { 'mapwright/errors': 'error', 'mapwright/warnings': 'warn' },
    }),
    // The repository's own list of ignored files would cover this project.
    '.git/HEAD': '',
  }

  test('its language server shows diagnostics as the text changes, offers their fixes, and leaves no process', async () => {
    const { root, write } = createHostProject({ ...FILES, ...CONFIG })
    const server = await startLanguageServer(process.execPath, [OXLINT, '--lsp'], root, {})
    onTestFinished(() => void server.child.kill())
    const uri = pathToFileURL(join(root, 'src/car.ts')).href
    const shown = async () => (await server.next('textDocument/publishDiagnostics')).diagnostics
    let version = 1
    const type = (text) => {
      server.notify('textDocument/didChange', { textDocument: { uri, version: ++version }, contentChanges: [{ text }] })
      return shown()
    }
    const offsetOf = (text, { line, character }) =>
      text.split('\n', line).reduce((sum, each) => sum + each.length + 1, character)

    server.notify('textDocument/didOpen', { textDocument: { uri, languageId: 'typescript', version, text: DOUBTFUL } })
    const [{ range, ...warning }] = await shown()
    expect(warning).toMatchObject({ code: 'mapwright(warnings)', severity: 2 })
    expect(DOUBTFUL.slice(offsetOf(DOUBTFUL, range.start), offsetOf(DOUBTFUL, range.end))).toBe('dateFormat')

    const diagnostics = await type(UNMAPPED)
    expect(diagnostics.map(codeOf)).toEqual(['unmapped-target'])
    const asked = { textDocument: { uri }, range: diagnostics[0].range, context: { diagnostics } }
    const actions = await server.request('textDocument/codeAction', asked)
    const [edit] = actions.find(({ title }) => title.includes('numberOfSeats')).edit.changes[uri]
    const [start, end] = [edit.range.start, edit.range.end].map((place) => offsetOf(UNMAPPED, place))
    const mended = UNMAPPED.slice(0, start) + edit.newText + UNMAPPED.slice(end)
    expect(await type(mended)).toEqual([])

    write({ 'src/types.ts': types('colour: string') })
    expect((await type(mended))[0].message).toContain('CarDto.colour')

    const listed = spawnSync('ps', ['-A', '-o', 'ppid=,pid='], { encoding: 'utf8' }).stdout
    const children = [...listed.matchAll(new RegExp(`^ *${server.child.pid} +(\\d+)`, 'gm'))].map(([, pid]) => pid)
    expect(children.length).toBeGreaterThan(0)
    await server.request('shutdown')
    server.notify('exit')
    server.child.stdin.end()
    await once(server.child, 'exit')
    await vi.waitFor(() => expect(children.filter(isRunning)).toEqual([]), 10_000)
  })

  test("its command reports each file's own problems, also in a component whose types are in another block", async () => {
    const component = `<script lang="ts">\nexport interface Row { id: number }\n</script>\n<script setup lang="ts">
import { defineMapper } from 'mapwright'
const toRow = defineMapper<{ id: number }, Row>({ flaten: true })\ntoRow({ id: 1 })\n</script>\n`
    const { node } = createHostProject({
      ...FILES,
      ...CONFIG,
      'src/a.ts': `\uFEFF${MISSPELT}`,
      'src/b.ts': UNMAPPED,
      'src/c.vue': component,
    })
    const { failed, stdout } = await node(OXLINT, '--format=unix', 'src')
    const found = [...stdout.matchAll(/^src\/(\S+?:\d+):\d+: ([\w-]+)/gm)].map(([, place, code]) => `${place} ${code}`)
    expect([failed, found.sort()]).toEqual([
      true,
      ['a.ts:3 unknown-option', 'b.ts:3 unmapped-target', 'c.vue:6 unknown-option'],
    ])
  })
})
