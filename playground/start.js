import { parseArgs } from 'node:util'
import { createJiti } from 'jiti'

const DEFAULT_PORT = 5180
const USAGE = `Usage: npm run playground -- [--port N]

Serves the Mapwright playground on 127.0.0.1.

  --port N    The port. The default is ${DEFAULT_PORT}, or a free one if that is taken.
  -h, --help  Shows this text.`

function readArguments() {
  try {
    const { values } = parseArgs({ options: { port: { type: 'string' }, help: { type: 'boolean', short: 'h' } } })
    const { port = '0' } = values
    if (!/^\d+$/.test(port) || Number(port) > 65_535)
      throw new Error(`--port takes a number up to 65535, not '${port}'.`)
    return values
  } catch (error) {
    console.error(`${error.message}\n\n${USAGE}`)
    process.exit(2)
  }
}

async function serve(port) {
  const { startPlayground } = await createJiti(import.meta.url).import('./server/server.ts')
  const { url } = await startPlayground(Number(port ?? DEFAULT_PORT)).catch((error) => {
    const isTaken = error.code === 'EADDRINUSE'
    if (isTaken && port === undefined) return startPlayground(0)
    console.error(
      `The playground cannot start: ${error.message}\nChoose a port with: npm run playground -- --port 5181`,
    )
    process.exit(1)
  })
  console.log(`The Mapwright playground is at ${url} (Ctrl+C stops it)`)
}

const { port, help } = readArguments()
if (help) console.log(USAGE)
else await serve(port)
