// A `ts` block that defines a mapper is compiled, type-checked and run as a module of its own.
// After a statement, `// => value` is compared with its result and `// throws MappingError` expects that error.
// A block marked `ts fragment` is left alone, and one marked `ts error=code` has to get that diagnostic.
import assert from 'node:assert/strict'
import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { createCompiler } from 'mapwright/compiler'
import ts from 'typescript-6'
import { afterAll, expect, test } from 'vitest'
import { ADJUSTABLE, ALWAYS_ERRORS } from '../dist/diagnostics/codes.js'
import { ROOT, runModule, scratchFolder } from './support/run-module.js'
import { runTsc } from './support/tsc.js'

const pages = [
  'README.md',
  ...readdirSync(join(ROOT, 'docs'), { recursive: true }).map((name) => `docs/${String(name)}`),
]
  .filter((name) => name.endsWith('.md'))
  .map((name) => ({ name, text: readFileSync(join(ROOT, name), 'utf8') }))

const examples = pages.flatMap(({ name, text }) =>
  [...text.matchAll(/^```ts(?: error=([a-z-]+))?\n(.*?)^```/gms)]
    .filter(([, , code]) => /define(?:Mapper|Updater|AsyncMapper|Parser|Projection)\s*[<(]/.test(code))
    .map(({ 1: error, 2: code, index }) => {
      const place = `${name}:${text.slice(0, index).split('\n').length}`
      return { place, error, code, file: `${error ? 'wrong/' : ''}${place.replace(/\W/g, '-')}.ts` }
    }),
)

const compilerOptions = {
  strict: true,
  target: 'es2022',
  lib: ['es2023', 'dom', 'dom.iterable', 'dom.asynciterable'],
  module: 'preserve',
  skipLibCheck: true,
  experimentalDecorators: true,
  types: ['node'],
}
const folder = scratchFolder({
  'tsconfig.json': JSON.stringify({ compilerOptions, include: ['*.ts'] }),
  ...Object.fromEntries(examples.map(({ file, code }) => [file, code])),
})
const broken = { name: 'broken', opaque: ({ name }) => (name === 'Trouble' ? JSON.parse('') : undefined) }
const compiler = createCompiler({ cache: false, extensions: [broken] })
afterAll(() => compiler.close())

function withChecks(code) {
  const { statements } = ts.createSourceFile('example.ts', code, ts.ScriptTarget.Latest, true)
  const checked = statements.map((statement) => {
    const after = code.slice(statement.end)
    const result = /^ *\n? *\/\/ => (.*(?:\n *\/\/(?: {2}.*| [\]})].*))*)/.exec(after)?.[1].replace(/\n *\/\//g, '\n')
    const value = statement.expression?.getText()
    if (/^ *\n? *\/\/ throws MappingError/.test(after))
      return `await check.rejects(async () => ${value}, { name: 'MappingError' })`
    if (result === undefined) return statement.getText()
    const declared = statement.declarationList?.declarations[0].name.getText()
    return `${declared ? statement.getText() : ''}\ncheck.deepEqual(${declared ?? value}, (${result}\n))`
  })
  assert.equal(
    checked.join().match(/check\.(?:deepEqual|rejects)/g)?.length,
    code.match(/\/\/ (?:=> |throws MappingError)/g)?.length,
    'A result is not checked.',
  )
  return ["import check from 'node:assert/strict'", ...checked].join(';\n')
}

test.each(examples.filter(({ error }) => !error))('$place runs, with no warning', async ({ file, code }) => {
  const { warnings } = await runModule(compiler, join(folder, `checked-${file}`), withChecks(code))
  expect(warnings).toEqual([])
})

test.each(examples.filter(({ error }) => error))('$place gets $error', async ({ file, code, error }) => {
  const found = await compiler.transform(code, join(folder, file)).then(
    ({ warnings }) => warnings,
    ({ diagnostics }) => diagnostics,
  )
  expect([...new Set(found.map((each) => each.code))]).toEqual([error])
})

test('the examples pass the type checker', async () => {
  expect(await runTsc('typescript', folder)).toBe('')
})

test('every diagnostic code has a section with an example', () => {
  const { text } = pages.find(({ name }) => name === 'docs/reference/diagnostics.md')
  const codes = [...Object.keys(ADJUSTABLE), ...ALWAYS_ERRORS]
  expect(new Set([...text.matchAll(/^### (.*)$/gm)].map(([, code]) => code))).toEqual(new Set(codes))
  expect(codes.filter((code) => !text.includes(`\`\`\`ts error=${code}\n`))).toEqual([])
})

test('every option has a doc comment and a row in the list of options', () => {
  const listed = ['docs/reference/options.md', 'docs/reference/plugin-options.md', 'docs/composing/extensions.md']
    .map((page) => pages.find(({ name }) => name === page).text)
    .join()
  const members = ['options', 'config', 'plugin-options'].flatMap((name) => {
    const source = ts.createSourceFile(
      name,
      readFileSync(join(ROOT, `src/api/${name}.ts`), 'utf8'),
      ts.ScriptTarget.Latest,
      true,
    )
    return source.statements
      .filter(ts.isInterfaceDeclaration)
      .flatMap((each) => each.members.filter(({ questionToken }) => questionToken))
  })
  expect(members.length).toBeGreaterThan(50)
  expect(members.filter(({ jsDoc }) => !jsDoc).map(({ name }) => name.text)).toEqual([])
  expect(members.map(({ name }) => name.text).filter((name) => !new RegExp(`\`${name}[\`(]`).test(listed))).toEqual([])
})

test("the pages on data layers show the examples' own code", () => {
  const showsExample = ({ name }) => /^docs\/data-layers\/(?!writing|projections)/.test(name)
  for (const { name, text } of pages.filter(showsExample)) {
    const blocks = [...text.matchAll(/^```ts.*?\n\/\/ (\S+)\n(.*?)^```/gms)]
    expect(blocks.length, name).toBe(text.match(/^```ts/gm).length)
    for (const [, file, code] of blocks) expect(code, name).toBe(readFileSync(join(ROOT, file), 'utf8'))
  }
})

test('every link between pages leads to a file', () => {
  const links = pages.flatMap(({ name, text }) =>
    [...text.matchAll(/\]\((?!https?:|#)([^)#]+)/g)].map(([, link]) => join(dirname(name), link)),
  )
  expect(links.filter((link) => !existsSync(join(ROOT, link)))).toEqual([])
})
