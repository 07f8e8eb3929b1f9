import { execFile } from 'node:child_process'
import { mkdirSync, mkdtempSync, realpathSync, rmSync, symlinkSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { onTestFinished } from 'vitest'

export const PACKAGE_ROOT = fileURLToPath(new URL('../../..', import.meta.url))

const BASE_FILES = {
  'package.json': '{ "name": "app", "type": "module" }',
  'tsconfig.json': JSON.stringify({
    compilerOptions: { strict: true, target: 'es2022', module: 'esnext', moduleResolution: 'bundler', types: [] },
    include: ['src'],
  }),
}

/** A folder with these files and links to these packages, which is removed when the test ends. */
export function createProject(
  files,
  { links = { mapwright: PACKAGE_ROOT }, parent = tmpdir(), prefix = 'host project é-' } = {},
) {
  mkdirSync(parent, { recursive: true })
  const root = realpathSync(mkdtempSync(join(parent, prefix)))
  onTestFinished(() => rmSync(root, { recursive: true, force: true, maxRetries: 3 }))
  const prepared = (name) => {
    mkdirSync(dirname(join(root, name)), { recursive: true })
    return join(root, name)
  }
  const write = (changed) => {
    for (const [name, text] of Object.entries(changed)) writeFileSync(prepared(name), text)
  }
  write({ ...BASE_FILES, ...files })
  for (const [name, target] of Object.entries(links)) symlinkSync(target, prepared(`node_modules/${name}`), 'junction')

  const run = (command, args, env) =>
    new Promise((resolve) => {
      const options = { cwd: root, env: { ...process.env, NO_COLOR: '1', ...env }, timeout: 200_000 }
      execFile(command, args, options, (error, stdout, stderr) => {
        resolve({ failed: error !== null, stdout, stderr, output: stdout + stderr })
      })
    })
  const node = (...args) => run(process.execPath, args)
  /** Runs Node, and parses the last line that it prints. */
  const printed = async (...args) => {
    const { failed, stdout, output } = await node(...args)
    if (failed) throw new Error(output)
    return JSON.parse(stdout.trim().split('\n').at(-1))
  }
  return { root, write, run, node, printed }
}
