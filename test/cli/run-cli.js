import { execFile } from 'node:child_process'
import { join } from 'node:path'
import { ROOT } from '../support/run-module.js'

export const MAIN = join(ROOT, 'dist/cli/main.js')

export function runNode(cwd, args, env = {}) {
  const options = { cwd, env: { ...process.env, ...env }, maxBuffer: 2 ** 26 }
  return new Promise((resolve) =>
    execFile(process.execPath, args, options, (error, stdout, stderr) =>
      resolve({ code: error?.code ?? 0, stdout, stderr }),
    ),
  )
}

export function mapwright(cwd, ...args) {
  return runNode(cwd, [MAIN, ...args])
}
