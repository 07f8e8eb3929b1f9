import { parseArgs } from 'node:util'
import { createJiti } from 'jiti'

const DEFAULT_PORT = 5180

const { values } = parseArgs({ options: { port: { type: 'string' } } })
const { startPlayground } = await createJiti(import.meta.url).import('./server/server.ts')

const { url } = await startPlayground(Number(values.port ?? DEFAULT_PORT)).catch((error) => {
  const isTaken = error.code === 'EADDRINUSE'
  if (isTaken && values.port === undefined) return startPlayground(0)
  console.error(`The playground cannot start: ${error.message}\nChoose a port with: npm run playground -- --port 5181`)
  process.exit(1)
})
console.log(`The Mapwright playground is at ${url} (Ctrl+C stops it)`)
