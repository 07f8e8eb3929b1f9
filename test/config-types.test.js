import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import ts from 'typescript-5.4'
import { describe, expect, test } from 'vitest'
import { ROOT, scratchFolder } from './support/run-module.js'
import { runTsc } from './support/tsc.js'

const compilerOptions = {
  strict: true,
  target: 'es2022',
  module: 'preserve',
  moduleResolution: 'bundler',
  skipLibCheck: true,
  types: [],
}
const tsconfig = JSON.stringify({
  compilerOptions: { ...compilerOptions, paths: { mapwright: [join(ROOT, 'dist/api/index.d.ts')] } },
})
const checks = scratchFolder({
  'tsconfig.json': tsconfig,
  'checks.ts': readFileSync(join(ROOT, 'test/data/config-checks.ts'), 'utf8'),
})

/** 40 models of 20 fields and 8 relations each, and ten mappers between them. */
function modelsText(moreRules = '') {
  const model = (suffix) => (index) => {
    const fields = Array.from(
      { length: 20 },
      (_, field) => `f${index}_${field}: ${['string', 'number', 'Date | null'][field % 3]}`,
    )
    const relations = Array.from(
      { length: 8 },
      (_, at) => `r${at}: M${(index + at + 1) % 40}${suffix}${['', '[]', ' | null'][at % 3]}`,
    )
    return `interface M${index}${suffix} { ${[...fields, ...relations].join('; ')} }`
  }
  const mapper = (at) => `export const map${at} = defineMapper<M${at}, M${at}Dto>({ fields: { ${moreRules}
    f${at}_0: 'r0.f${at + 1}_0', f${at}_1: { from: 'f${at}_3', using: (text) => text.length },
    f${at}_3: (source) => source.f${at}_0, 'r0.f${at + 1}_0': 'r0.r0.f${at + 2}_0' } })`
  const times = (count, write) => Array.from({ length: count }, (_, index) => write(index))
  return [
    "import { defineMapper } from 'mapwright'",
    ...times(40, model('')),
    ...times(40, model('Dto')),
    ...times(10, mapper),
  ].join('\n')
}
const models = scratchFolder({ 'tsconfig.json': tsconfig, 'models.ts': modelsText() })
const withLists = scratchFolder({
  'tsconfig.json': tsconfig,
  'models.ts': modelsText("r1: { from: 'r4', using: (element) => element.r0 },"),
})

describe.each(['typescript-5.4', 'typescript'])('on %s', (compiler) => {
  test('the types accept the config of every sample', async () => {
    expect(await runTsc(compiler, compiler === 'typescript' ? 'test' : 'test/data/typescript-5.4')).toBe('')
  })

  test('they infer parameters, and reject misspelt fields, paths and options', async () => {
    expect(await runTsc(compiler, checks)).toBe('')
  })

  test.each([
    ['', models],
    [', also with a rule for a list in each', withLists],
  ])('ten mappers over 40 related models cost under 200,000 instantiations%s', async (_, folder) => {
    const printed = await runTsc(compiler, folder, '--extendedDiagnostics')
    expect(printed).not.toContain('error')
    expect(Number(/Instantiations:\s+(\d+)/.exec(printed)[1])).toBeLessThan(200_000)
  })
})

test('an editor completes field names and paths', () => {
  const file = join(checks, 'completion.ts')
  const text = `import { defineMapper } from 'mapwright'
    defineMapper<{ driver: { name: string } }, { label: string; seats: number }>({ fields: { label: '/*path*/', /*field*/ } })`
  const service = ts.createLanguageService({
    ...ts.sys,
    useCaseSensitiveFileNames: () => true,
    getCompilationSettings: () => ts.parseJsonConfigFileContent(JSON.parse(tsconfig), ts.sys, checks).options,
    getScriptFileNames: () => [file],
    getScriptVersion: () => '1',
    getScriptSnapshot: (name) => ts.ScriptSnapshot.fromString(name === file ? text : ts.sys.readFile(name)),
    getDefaultLibFileName: ts.getDefaultLibFilePath,
  })
  const namesAt = (offset) => service.getCompletionsAtPosition(file, offset, {}).entries.map(({ name }) => name)
  expect(namesAt(text.indexOf('/*path*/'))).toEqual(expect.arrayContaining(['driver', 'driver.name']))
  expect(namesAt(text.indexOf('/*field*/'))).toContain('seats')
})
