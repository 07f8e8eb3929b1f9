import { createRequire } from 'node:module'
import { distUrl } from '../../support/dist.js'
import type { Tasks } from './worker.js'

/** For Jest and `require`, which cannot await: the task runs on another thread while this one waits. */
export function waitFor<Name extends keyof Tasks>(
  name: Name,
  ...args: Parameters<Tasks[Name]>
): Awaited<ReturnType<Tasks[Name]>> {
  const { createSyncFn } = createRequire(import.meta.url)('synckit') as typeof import('synckit')
  // synckit keeps one thread for each file.
  return createSyncFn(distUrl('hosts/node/worker.js'))(name, ...args) as Awaited<ReturnType<Tasks[Name]>>
}
