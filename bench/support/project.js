import { cpSync, mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join } from 'node:path'

const TSCONFIG = {
  compilerOptions: {
    strict: true,
    target: 'es2022',
    lib: ['es2022', 'dom'],
    module: 'esnext',
    moduleResolution: 'bundler',
    types: [],
    skipLibCheck: true,
    noEmit: true,
  },
  include: ['src'],
}

/** Calls `use` with the root of a throwaway project that has these files and the package installed. */
export async function withProject(files, use) {
  const root = realpathSync(mkdtempSync(join(tmpdir(), 'bench-')))
  const settings = { 'package.json': '{ "type": "module" }', 'tsconfig.json': JSON.stringify(TSCONFIG) }
  try {
    for (const [path, text] of Object.entries({ ...settings, ...files })) {
      mkdirSync(dirname(join(root, path)), { recursive: true })
      writeFileSync(join(root, path), text)
    }
    for (const path of ['package.json', 'dist']) {
      cpSync(new URL(`../../${path}`, import.meta.url), join(root, 'node_modules/mapwright', path), { recursive: true })
    }
    return await use(root)
  } finally {
    rmSync(root, { recursive: true, force: true })
  }
}
