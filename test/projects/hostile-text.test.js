// No text may hang a build. Nothing here is timed: the texts are so long that a scanner which is worse than linear
// would run for many minutes, and the build is in a process of its own, which can be stopped.
import { execFile, execFileSync } from 'node:child_process'
import { promisify } from 'node:util'
import fc from 'fast-check'
import ts from 'typescript-6'
import { expect, test } from 'vitest'
import { componentScripts } from '../../src/analyze/script-blocks.ts'
import { specifiersIn } from '../../src/analyze/specifiers.ts'
import { COMPILER_URL, createProject, dto, mapperOf, tsconfig } from './project.js'

const LONG = 400_000
const filled = (piece, length = LONG) => piece.repeat(Math.ceil(length / piece.length))
const BANNER = `/${'*'.repeat(30)}/\n`

const node = async (script, cwd) =>
  (await promisify(execFile)(process.execPath, ['--input-type=module', '-e', script], { cwd, timeout: 50_000 })).stdout

/** Gives the fields that each module's mapper writes. */
const compileApart = (project, names) =>
  node(
    `import { readFileSync } from 'node:fs'
    import { resolve } from 'node:path'
    const compiler = (await import(${JSON.stringify(COMPILER_URL)})).createCompiler({ cache: false })
    for (const name of ${JSON.stringify(names)}) {
      const result = await compiler.transform(readFileSync(name, 'utf8'), resolve(name))
      process.stdout.write(/(\\w): \\w+\\.\\1/.exec(result?.code ?? '')?.[1] ?? '-')
    }`,
    project.root,
  )

const PIECES = ['import', 'from', 'require', 'export', 'const a:', 'module a', 'declare', 'type', '<reference path']
  .concat(['<script', '<script lang="ts">', '</script', '<!--', '/*', '*/', '//', '/**/', '\\'])
  .concat([' ', '\n', '\r\n', '(', ')', '{', '}', '>', '=', ',', '.', '*', 'a', "'", '"', '`'])

test('a file that nothing imports cannot hang the build, whatever it repeats', async () => {
  const repeats = fc.sample(
    fc.tuple(fc.constantFrom('', ...PIECES), fc.array(fc.constantFrom(...PIECES), { minLength: 1, maxLength: 4 })),
    { seed: 1, numRuns: 30 },
  )
  const texts = [
    `import(/* x */ url)\n${BANNER.repeat(200)}`,
    ...['import /* ', '// import\n', '/* import */', '/* ', "from'", 'export const a: '].map((piece) => filled(piece)),
    ...repeats.map(([start, pieces]) => start + filled(pieces.join(''))),
  ]
  const project = createProject({
    // The checker's own parser is not on trial: these are in the project's folders, but not in its program.
    'tsconfig.json': tsconfig({}, { include: ['src'], exclude: ['**/*.odd.ts'] }),
    'src/map.ts': mapperOf('./dto'),
    'src/dto.ts': dto('a'),
    'src/other.ts': `import { use } from './passes-on.odd'\nuse<1, 2>()`,
    'src/passes-on.odd.ts': `${filled('export const a: ')} = 1`,
    ...Object.fromEntries(texts.map((text, index) => [`src/${index}.odd.ts`, text])),
  })
  expect(await compileApart(project, ['src/map.ts', 'src/other.ts'])).toBe('a-')
})

test("nor can a mapper's own module, or a component's markup", async () => {
  const script = `<script lang="ts">${mapperOf('./dto')}</script>`
  const modules = {
    'spaces.ts': `const list = [0,${filled(' ')}1]\n${mapperOf('./dto')}`,
    'lines.ts': `declare const require: any\nrequire('x')${filled('\n')}${mapperOf('./dto')}`,
    'local.ts': `${mapperOf('./dto').replace('export ', '')}${filled(' ')}`,
    'word.ts': `${filled('a')}()\n${mapperOf('./dto')}`,
    'comments.vue': script + filled('<!--'),
    'tags.vue': script + filled('<script>'),
    'quotes.vue': script + filled('<script "'),
  }
  const project = createProject({ ...modules, 'dto.ts': dto('a') })
  expect(await compileApart(project, Object.keys(modules))).toBe('aaaaaaa')
})

test.skipIf(process.platform === 'win32')('nor can a named pipe among the sources', async () => {
  const project = createProject({ 'src/map.ts': mapperOf('./dto'), 'src/dto.ts': dto('a') })
  execFileSync('mkfifo', [project.path('src/pipe.ts')])
  expect(await compileApart(project, ['src/map.ts'])).toBe('a')
})

test('the scanner of imports finds each one that TypeScript does', () => {
  const gap = fc
    .array(fc.constantFrom(' ', '\n', '\r\n', '/* from */', "/* from 'x */", '// import "\n', '// a\r', BANNER))
    .map((parts) => parts.join(''))
  const form = fc.constantFrom('import@a@from@#', 'import@#', 'import@(@#@)', 'export@*@from@#', 'require@(@#)')
  const statement = fc.tuple(form, gap, fc.constantFrom(`'./a'`, `"b's"`, `'c/*'`, `"//d"`))
  const holds = (statements) => {
    const text = statements.map(([each, space, name]) => each.replaceAll('@', ` ${space}`).replace('#', name)).join(';')
    const found = ts.preProcessFile(text, true, true).importedFiles.map(({ fileName }) => fileName)
    expect(found).toHaveLength(statements.length)
    expect(specifiersIn(text)).toEqual(expect.arrayContaining(found))
  }
  fc.assert(fc.property(fc.array(statement), holds), { seed: 1, numRuns: 300 })
})

test("a component's scripts keep their offsets in any markup", () => {
  const markup = fc.array(fc.constantFrom(...PIECES, '-->', '</script>'), { maxLength: 30 })
  const holds = (pieces) => {
    const component = pieces.join('')
    const { text, blocks } = componentScripts(component)
    expect(text).toHaveLength(component.length)
    for (const { start, end } of blocks) expect(text.slice(start, end)).toBe(component.slice(start, end))
  }
  fc.assert(fc.property(markup, holds), { seed: 1, numRuns: 500 })
  expect(componentScripts(`{{ '<!--' }}<script lang="ts">a</script>`).text.trim()).toBe('a')
})
