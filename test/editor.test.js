import { join } from 'node:path'
import oldest from 'typescript-5.4'
import newest from 'typescript-6'
import { describe, expect, test } from 'vitest'
import { ROOT } from './support/run-module.js'

const FILE = join(ROOT, 'test/edited.ts').replaceAll('\\', '/')

// Each comment marks the position after it.
const MARKED = `import { defineMapper, defineUpdater, type MapperConfig } from 'mapwright'
interface User { name: string; address: { /*city*/city: string } | null }
interface Dto {
  /** What a list shows. */
  /*plain*/label: string
  town?: string
}
class Entity { #secret = 1; /*class*/title = '' }
type Shape = { kind: 'circle'; /*union*/radius: number } | { kind: 'square'; side: number }
interface Open { /*open*/known: string; [other: string]: string }
interface Row { /*list*/cell: string }
interface Draft { /*partial*/body: string }
interface Card { /*preset*/heading: string }

defineMapper<User, Dto>({ fields: { /*plainKey*/label: 'name', town: { from: (user) => user.address?./*selected*/city } } })
defineUpdater<User, Entity>({ fields: { /*classKey*/title: (user) => user.name } })
defineMapper<User, Shape | null>({ fields: { /*unionKey*/radius: { value: 1 } } })
defineMapper<User, Open>({ fields: { /*openKey*/known: 'name', another: 'name' } })
defineMapper<User[], Row[]>({ fields: { /*listKey*/cell: 'name' } })
defineMapper<User, Partial<Draft>>({ fields: { /*partialKey*/body: 'name' } })
export const preset = { fields: { /*presetKey*/heading: 'name' } } as const satisfies MapperConfig<User, Card>
defineMapper<User, Dto>({ fields: { town: { /*option*/ } } })
`
const TEXT = MARKED.replace(/\/\*\w+\*\//g, (mark) => ' '.repeat(mark.length))
const at = (name) => MARKED.indexOf(`/*${name}*/`) + name.length + 4

function serviceOf(ts) {
  const paths = { mapwright: [join(ROOT, 'dist/api/index.d.ts')] }
  const settings = { strict: true, lib: ['es2022'], target: 'es2022', module: 'preserve', types: [], paths }
  return ts.createLanguageService({
    ...ts.sys,
    useCaseSensitiveFileNames: () => true,
    getCompilationSettings: () => ts.convertCompilerOptionsFromJson(settings, ROOT).options,
    getScriptFileNames: () => [FILE],
    getScriptVersion: () => '1',
    getScriptSnapshot: (name) => ts.ScriptSnapshot.fromString(name === FILE ? TEXT : (ts.sys.readFile(name) ?? '')),
    getDefaultLibFileName: ts.getDefaultLibFilePath,
  })
}

describe.each([oldest, newest])('in the language service of TypeScript $version', (ts) => {
  const service = serviceOf(ts)
  const starts = (places) => places.map(({ textSpan }) => textSpan.start).sort((a, b) => a - b)
  const renamedWith = (name) => starts(service.findRenameLocations(FILE, at(name), false, false, {}))

  test('the module has no error', () => {
    expect(service.getSemanticDiagnostics(FILE).map(({ messageText }) => messageText)).toEqual([])
  })

  test.each(['plain', 'class', 'union', 'open', 'list', 'partial', 'preset'])(
    'a target field (%s) is renamed with its key, and the key leads to it',
    (name) => {
      expect(renamedWith(name)).toEqual([at(name), at(`${name}Key`)])
      expect(renamedWith(`${name}Key`)).toEqual([at(name), at(`${name}Key`)])
      expect(starts(service.getDefinitionAtPosition(FILE, at(`${name}Key`)))).toEqual([at(name)])
    },
  )

  test("hovering over a key shows the field's comment", () => {
    const { documentation } = service.getQuickInfoAtPosition(FILE, at('plainKey'))
    expect(ts.displayPartsToString(documentation)).toBe('What a list shows.')
  })

  test('a source field is renamed in a selector', () => {
    expect(renamedWith('city')).toEqual([at('city'), at('selected')])
  })

  test("a rule completes its options, and none of a function's members", () => {
    const names = service.getCompletionsAtPosition(FILE, at('option'), {}).entries.map(({ name }) => name)
    expect(names).toEqual(expect.arrayContaining(['from', 'using', 'ignore']))
    expect(names.filter((name) => name in Function.prototype)).toEqual([])
  })
})
