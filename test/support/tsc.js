import { execFile } from 'node:child_process'
import { join } from 'node:path'
import { ROOT } from './run-module.js'

/** What one of the installed compilers prints for a project: `typescript`, `typescript-6` or `typescript-5.4`. */
export function runTsc(compiler, project, ...flags) {
  const args = [
    join(ROOT, 'node_modules', compiler, 'bin/tsc'),
    '-p',
    project,
    '--noEmit',
    '--pretty',
    'false',
    ...flags,
  ]
  return new Promise((resolve) =>
    execFile(process.execPath, args, { cwd: ROOT }, (_, stdout, stderr) => resolve(stdout + stderr)),
  )
}
