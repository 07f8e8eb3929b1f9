import { fork } from 'node:child_process'
import { once } from 'node:events'
import pidusage from 'pidusage'

const SAMPLE_INTERVAL = 50

/**
 * Calls the default export of a module in a new Node process, so that it starts with nothing loaded or optimized.
 * Gives its `result`, and what the sidecars that it started used. They are sampled from here, off its clock.
 */
export async function runIsolated(module, input, { cwd, flags = [] } = {}) {
  const child = fork(new URL('isolated-main.js', import.meta.url), { cwd, execArgv: ['--expose-gc', ...flags] })
  const sidecar = { sidecarsStarted: 0, sidecarCpu: 0, sidecarMemory: 0 }
  let result, sampler
  const sample = async (pid) => {
    // The sidecar may have ended since the last sample.
    const { ctime = 0, memory = 0 } = await pidusage(pid).catch(() => ({}))
    sidecar.sidecarCpu = Math.max(sidecar.sidecarCpu, ctime)
    sidecar.sidecarMemory = Math.max(sidecar.sidecarMemory, memory)
  }
  child.on('message', (message) => {
    if ('result' in message) return void (result = message.result)
    sidecar.sidecarsStarted++
    clearInterval(sampler)
    sampler = setInterval(sample, SAMPLE_INTERVAL, message.sidecar)
  })
  child.send({ module: module.href, input })
  const [code, signal] = await once(child, 'close')
  clearInterval(sampler)
  if (code !== 0) throw new Error(`${module.pathname} failed (${signal ?? `exit code ${code}`}).`)
  return { result, ...sidecar }
}
