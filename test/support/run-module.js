import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { transform } from 'esbuild'
import { afterAll } from 'vitest'

export const ROOT = join(import.meta.dirname, '../..')

/** A folder with these files, removed after the tests. It is inside the checkout, so it sees the installed packages. */
export function scratchFolder(files = {}) {
  mkdirSync(join(ROOT, '.scratch'), { recursive: true })
  const folder = mkdtempSync(join(ROOT, '.scratch', 'test-'))
  afterAll(() => rmSync(folder, { recursive: true, force: true }))
  const compilerOptions = { strict: true, target: 'es2022', module: 'preserve', skipLibCheck: true, types: [] }
  for (const [name, text] of Object.entries({ 'tsconfig.json': JSON.stringify({ compilerOptions }), ...files })) {
    mkdirSync(dirname(join(folder, name)), { recursive: true })
    writeFileSync(join(folder, name), text)
  }
  return folder
}

/** Compiles one module that imports nothing of its own folder, and gives its exports. */
export async function runModule(compiler, file, text) {
  const compiled = await compiler.transform(text, file)
  const tsconfigRaw = { compilerOptions: { experimentalDecorators: true } }
  const { code } = await transform(compiled?.code ?? text, { loader: 'ts', target: 'node20', tsconfigRaw })
  writeFileSync(`${file}.mjs`, code)
  return { exports: await import(pathToFileURL(`${file}.mjs`).href), warnings: compiled?.warnings ?? [] }
}

/** The errors of a module that does not compile. */
export function errorsOf(compiler, file, text) {
  return compiler.transform(text, file).then(
    () => [],
    (error) => error.diagnostics?.filter(({ severity }) => severity === 'error') ?? Promise.reject(error),
  )
}
