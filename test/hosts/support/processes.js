import { spawnSync } from 'node:child_process'

/** A process that has ended, and only waits for its parent to notice, does not count. */
export function isRunning(pid) {
  return /^\s*[^Z\s]/.test(spawnSync('ps', ['-o', 'stat=', '-p', String(pid)], { encoding: 'utf8' }).stdout)
}
