import { execFileSync } from 'node:child_process'
import { cpSync, mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, symlinkSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join, relative, resolve } from 'node:path'
import { pathToFileURL } from 'node:url'
import { build } from 'esbuild'
import { createCompiler } from 'mapwright/compiler'
import { onTestFinished } from 'vitest'
import { ROOT } from '../support/run-module.js'

export const COMPILER_URL = new URL('../../dist/compiler/index.js', import.meta.url).href

/** Every field that a test's `Dto` may come to have, so that a result shows which `Dto` was compiled. */
export const SOURCE = { a: 1, b: 2, c: 3 }

export const tsconfig = (compilerOptions = {}, rest = {}) =>
  JSON.stringify({
    compilerOptions: { strict: true, module: 'preserve', lib: ['es2022'], ...compilerOptions },
    ...rest,
  })

export const dto = (...fields) => `export interface Dto { ${fields.map((name) => `${name}: number`).join('; ')} }\n`

/** A module whose `map` goes from `SOURCE` to the `Dto` of this specifier, or to a global one. */
export const mapperOf = (specifier, config = '') => `import { defineMapper } from 'mapwright'
${specifier ? `import type { Dto } from '${specifier}'` : ''}
export const map = defineMapper<{ a: number; b: number; c: number }, Dto>(${config})
`

/** A project outside the checkout, with a compiler. Both end with the test. A file given as `null` is left out. */
export function createProject(files, options = { cache: false }) {
  const root = realpathSync(mkdtempSync(join(tmpdir(), 'mapwright é ')))
  const path = (name) => resolve(root, name)
  const compilers = []
  onTestFinished(async () => {
    await Promise.all(compilers.map((each) => each.close()))
    rmSync(root, { recursive: true, force: true })
  })

  const project = {
    root,
    path,
    write(changes) {
      for (const [name, content] of Object.entries(changes)) {
        rmSync(path(name), { recursive: content === null, force: true })
        if (content === null) continue
        mkdirSync(dirname(path(name)), { recursive: true })
        if (content.linkTo) symlinkSync(path(content.linkTo), path(name), 'junction')
        else writeFileSync(path(name), content)
      }
    },
    /** Makes a compiler as if the process had started in the project, and uses it from now on. */
    restart(newOptions = options) {
      const before = process.cwd()
      process.chdir(root)
      try {
        compilers.push(createCompiler(newOptions))
      } finally {
        process.chdir(before)
      }
      return compilers.at(-1)
    },
    /** Installs the package anew, and gives the address of its compiler. */
    installCopy() {
      const home = 'node_modules/mapwright'
      project.write({ [home]: null, [`${home}/node_modules`]: { linkTo: join(ROOT, 'node_modules') } })
      for (const name of ['package.json', 'dist'])
        cpSync(join(ROOT, name), path(`${home}/${name}`), { recursive: true })
      return pathToFileURL(path(`${home}/dist/compiler/index.js`)).href
    },
    close: () => compilers.at(-1).close(),
    compile: (name = 'src/map.ts', text = readFileSync(path(name), 'utf8')) =>
      compilers.at(-1).transform(text, path(name)),
    /** What the module's `map` makes of the input. */
    async run(name = 'src/map.ts', input = SOURCE, text) {
      const { code } = await project.compile(name, text)
      return (await load(code, path(name))).map(input)
    },
    async fields(name, text) {
      return Object.keys(await project.run(name, SOURCE, text)).join('')
    },
    async watched(name) {
      return (await project.compile(name)).watchFiles.map((file) => relative(root, file)).sort()
    },
    failure: (name) =>
      project.compile(name).then(
        () => Promise.reject(new Error('The module compiled.')),
        (error) => error,
      ),
  }
  project.write({ 'package.json': '{}', 'tsconfig.json': tsconfig(), ...files })
  project.restart()
  return project
}

async function load(code, file) {
  const script = /<script[^>]*>([^]*)<\/script>/.exec(code)?.[1] ?? code
  const stdin = { contents: script, loader: file.endsWith('x') ? 'tsx' : 'ts', resolveDir: dirname(file) }
  const { outputFiles } = await build({ stdin, bundle: true, write: false, format: 'esm', logLevel: 'silent' })
  return import(`data:text/javascript,${encodeURIComponent(outputFiles[0].text)}`)
}

function runningSidecars() {
  const table = execFileSync('ps', ['-A', '-ww', '-o', 'pid=,ppid=,stat=,command='], { encoding: 'utf8' })
  const rows = table.matchAll(/^ *(\d+) +(\d+) +[^Z\s].*tsc --api/gm)
  return Array.from(rows, ([, id, parent]) => ({ id: Number(id), parent: Number(parent) }))
}

/** The ids of the TypeScript processes that this process has started. */
export function sidecarsOf(parent = process.pid) {
  return runningSidecars().flatMap((each) => (each.parent === parent ? [each.id] : []))
}

export const isRunning = (sidecar) => runningSidecars().some(({ id }) => id === sidecar)
