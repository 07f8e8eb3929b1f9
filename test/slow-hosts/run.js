// Installs the heavy hosts that are listed in the package.json of this folder, of each version of Nest and of the
// blog examples, then runs this folder's tests.
// Arguments go to Vitest, as in `node test/slow-hosts/run.js jest`. `--install-only` runs no test.
import { spawnSync } from 'node:child_process'
import { copyFileSync, existsSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'

const folder = fileURLToPath(new URL('.', import.meta.url))
const env = { ...process.env, NEXT_TELEMETRY_DISABLED: '1', DO_NOT_TRACK: '1' }

function run(command, args, cwd = folder) {
  const { status } = spawnSync(command, args, { cwd, env, stdio: 'inherit' })
  if (status !== 0) process.exit(status ?? 1)
}

for (const home of ['.', 'nest-11', 'nest-12', '../../examples/blog'].map((name) => join(folder, name))) {
  const lock = join(home, 'package-lock.json')
  const installedLock = join(home, 'node_modules/.installed-lock.json')
  if (existsSync(installedLock) && readFileSync(installedLock).equals(readFileSync(lock))) continue
  run('npm', ['ci', '--ignore-scripts', '--no-audit', '--no-fund'], home)
  copyFileSync(lock, installedLock)
}
if (process.argv[2] !== '--install-only')
  run(process.execPath, [join(folder, '../../node_modules/vitest/vitest.mjs'), 'run', ...process.argv.slice(2)])
