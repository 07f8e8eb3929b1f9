import { cpSync, readdirSync, readFileSync, symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { expect } from 'vitest'
import { createProject, PACKAGE_ROOT } from '../hosts/support/project.js'

const SOURCES = ['package.json', 'package-lock.json', 'tsconfig.json', '.gitignore', 'LICENSE', 'scripts', 'src']

export async function succeed({ run }, command, ...args) {
  const { failed, output } = await run(command, args)
  expect(failed, output).toBe(false)
  return output
}

/** Packing builds dist/ anew, so it happens in a copy that other tests do not read. */
export function copyOfPackage() {
  const copy = createProject({}, { links: {} })
  for (const name of SOURCES) cpSync(join(PACKAGE_ROOT, name), join(copy.root, name), { recursive: true })
  return copy
}

let packed

/** Gives the path of the tarball, which lasts as long as the test. The tests of one file share one build. */
export async function pack() {
  packed ??= await packAnew()
  return join(createProject({ 'mapwright.tgz': packed }, { links: {} }).root, 'mapwright.tgz')
}

async function packAnew() {
  const copy = copyOfPackage()
  symlinkSync(join(PACKAGE_ROOT, 'node_modules'), join(copy.root, 'node_modules'), 'junction')
  await succeed(copy, 'npm', 'pack')
  const name = readdirSync(copy.root).find((each) => each.endsWith('.tgz'))
  return readFileSync(join(copy.root, name))
}
