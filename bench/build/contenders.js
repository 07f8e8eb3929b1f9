import { rmSync } from 'node:fs'
import { join } from 'node:path'
import { runIsolated } from '../support/isolated.js'

/** What can be timed on one project. Each runs in a process of its own, and gives a record of numbers. */
export function contendersFor(root, count) {
  const run = async (job, input) => {
    const { result, ...sidecar } = await runIsolated(
      new URL(job, import.meta.url),
      { root, count, ...input },
      { cwd: root },
    )
    return { ...result, ...sidecar }
  }
  const warmCache = join(root, 'node_modules/.cache/warm')
  return {
    floor: () => run('floor.job.js'),
    withoutPlugin: () => run('vite-build.job.js'),
    // The cache is on, as it is by default, so a cold build pays for filling it.
    cold: () => {
      rmSync(join(root, 'node_modules/.cache/mapwright'), { recursive: true, force: true })
      return run('vite-build.job.js', { plugin: {} })
    },
    warm: () => run('vite-build.job.js', { plugin: { cache: warmCache } }),
    edits: (edits) => run('edit-time.job.js', { edits }),
  }
}
