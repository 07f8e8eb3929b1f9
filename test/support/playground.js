import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { join } from 'node:path'
import { ROOT } from './run-module.js'

/** Starts the playground as `npm run playground` does, by default on a free port. */
export async function launchPlayground(port = '0') {
  const child = spawn(process.execPath, [join(ROOT, 'playground/start.js'), '--port', port], {
    stdio: ['ignore', 'pipe', 'inherit'],
  })
  const exited = once(child, 'exit')
  const [printed] = await Promise.race([once(child.stdout, 'data'), exited])
  const url = /http:\S+/.exec(printed)?.[0]
  if (!url) throw new Error(`The playground did not start: ${printed}`)
  return {
    url,
    async stop() {
      child.kill()
      await exited
    },
  }
}
