import { subscribe } from 'node:diagnostics_channel'

/** Calls `listener` with the id of each `tsc` process that this process starts from now on. */
export function onSidecarStart(listener) {
  subscribe('child_process', ({ process: child }) => {
    child.once('spawn', () => {
      if (/tsc(?:\.exe)?$/.test(child.spawnfile)) listener(child.pid)
    })
  })
}
