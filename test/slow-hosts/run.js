// Installs the heavy hosts that are listed in this folder's package.json, then runs this folder's tests.
// Arguments go to Vitest, as in `node test/slow-hosts/run.js jest`.
import { spawnSync } from 'node:child_process'
import { copyFileSync, existsSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'

const folder = fileURLToPath(new URL('.', import.meta.url))
const lock = join(folder, 'package-lock.json')
const installedLock = join(folder, 'node_modules/.installed-lock.json')
const env = { ...process.env, NEXT_TELEMETRY_DISABLED: '1', DO_NOT_TRACK: '1' }

function run(command, args) {
  const { status } = spawnSync(command, args, { cwd: folder, env, stdio: 'inherit' })
  if (status !== 0) process.exit(status ?? 1)
}

if (!existsSync(installedLock) || !readFileSync(installedLock).equals(readFileSync(lock))) {
  run('npm', ['ci', '--ignore-scripts', '--no-audit', '--no-fund'])
  copyFileSync(lock, installedLock)
}
run(process.execPath, [join(folder, '../../node_modules/vitest/vitest.mjs'), 'run', ...process.argv.slice(2)])
