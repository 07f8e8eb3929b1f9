import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { BUNDLE, bundlers } from './support/bundlers.js'
import { createProject } from './support/project.js'

const TYPES = '<{ id: number; secret: string }, { id: string }>'
const print = (mapper) => `console.log(JSON.stringify(${mapper}({ id: 7, secret: 'x' })))`

async function bundled(main, files = {}, host = 'rolldown') {
  const project = createProject({ ...files, 'src/main.ts': main })
  const { errors } = await bundlers[host].build(project.root)
  if (errors) return { errors }
  return { result: await project.printed(BUNDLE), code: readFileSync(join(project.root, BUNDLE), 'utf8') }
}

describe('a call is recognised', () => {
  const barrel = (text) => ({ 'src/barrel.ts': text })
  test.each([
    ['under another name', `import { defineMapper as make } from 'mapwright'`, 'make'],
    ['through a namespace', `import * as mw from 'mapwright'`, 'mw.defineMapper'],
    ['through a namespace, by a string', `import * as mw from 'mapwright'`, `mw['defineMapper']`],
    ['through a constant', `import { defineMapper } from 'mapwright'\nconst make = defineMapper`, 'make'],
    [
      'through a re-export',
      `import { defineMapper } from './barrel'`,
      'defineMapper',
      barrel(`export { defineMapper } from 'mapwright'`),
    ],
    ['through export *', `import * as all from './barrel'`, 'all.defineMapper', barrel(`export * from 'mapwright'`)],
    [
      'through a re-exported namespace',
      `import { mw } from './barrel'`,
      'mw.defineMapper',
      barrel(`export * as mw from 'mapwright'`),
    ],
    [
      'through a default export',
      `import make from './barrel'`,
      'make',
      barrel(`import { defineMapper } from 'mapwright'\nexport default defineMapper`),
    ],
    [
      'through an exported constant among other exports',
      `import type { Unused } from './barrel'\nimport { make } from './barrel'`,
      'make',
      {
        ...barrel(
          `import { first } from './inner'\nexport type Unused = 1\nexport const one = 1\nexport const make = first`,
        ),
        'src/inner.ts': `export { defineMapper as first } from 'mapwright'`,
      },
    ],
    [
      'through the second name of an exported constant',
      `import { make } from './barrel'`,
      'make',
      barrel(`import { defineMapper } from 'mapwright'\nexport const one = 1, make = defineMapper`),
    ],
    [
      'through two renaming re-exports',
      `import { third } from './barrel'`,
      'third',
      {
        ...barrel(`export { second as third } from './inner'`),
        'src/inner.ts': `export { defineMapper as second } from 'mapwright'`,
      },
    ],
  ])('%s', async (_, imports, callee, files) => {
    const { errors, result, code } = await bundled(
      `${imports}\nconst map = ${callee}${TYPES}()\n${print('map')}`,
      files,
    )
    expect(errors).toBeUndefined()
    expect(result).toEqual({ id: '7' })
    expect(code).not.toMatch(/mapwright/i)
  })

  test('when destructured', async () => {
    const main = `import * as mw from 'mapwright'\nconst { defineMapper: make } = mw\n${print(`make${TYPES}()`)}`
    expect(await bundled(main)).toMatchObject({ result: { id: '7' } })
  })
})

describe('an unrelated function of the same name is left alone', () => {
  const OWN = `function defineMapper<S, T>() { return (source: S) => 'own' as T }`
  test.each([
    ['declared in the module', `${OWN}\n${print(`defineMapper${TYPES}()`)}`],
    ['imported from another module', `import { defineMapper } from './own'\n${print(`defineMapper${TYPES}()`)}`],
    ['hiding the import', `import { defineMapper } from 'mapwright'\n{ ${OWN}\n${print(`defineMapper${TYPES}()`)} }`],
  ])('%s', async (_, main) => {
    expect(await bundled(main, { 'src/own.ts': `export ${OWN}` })).toMatchObject({ result: 'own' })
  })
})

describe.each(['vite', 'rollup', 'esbuild', 'webpack'])('in %s', (host) => {
  const oddText = (...lines) =>
    ['\uFEFF// déjà vu 🚗', `import { defineMapper } from 'mapwright'`, ...lines].join('\r\n')

  test('a byte-order mark, CRLF, accents and emoji change nothing', async () => {
    const main = oddText(
      `const é = '🚗é', map = defineMapper<{ id: number }, { id: string; à: string }>({ fields: { à: () => é + '✓' } })`,
      print('map'),
    )
    expect(await bundled(main, {}, host)).toMatchObject({ result: { id: '7', à: '🚗é✓' } })
  })

  test('a syntax error has its place', async () => {
    const { errors } = await bundled(oddText(`const map = defineMapper${TYPES}({ fields: })`), {}, host)
    expect(errors).toMatch(/main\.ts:3:\d+ syntax-error/)
  })
})

test.each(['defineMapper', 'defineUpdater', 'defineAsyncMapper'])(
  'an untransformed %s throws the set-up steps, when imported or required',
  async (name) => {
    const project = createProject({
      'main.mjs': `import { ${name} } from 'mapwright'\n${name}()`,
      'main.cjs': `require('mapwright').${name}()`,
    })
    for (const file of ['main.mjs', 'main.cjs']) {
      expect((await project.node(file)).stderr).toMatch(/was not compiled.*mapwright\/vite/s)
    }
  },
)

test('a module that is excluded throws the set-up steps', async () => {
  const project = createProject({ 'src/main.ts': `import { defineMapper } from 'mapwright'\ndefineMapper${TYPES}()()` })
  await bundlers.esbuild.build(project.root, { options: { exclude: 'src/main.ts' } })
  expect((await project.node(BUNDLE)).stderr).toMatch(/Error: This mapper was not compiled/)
})
