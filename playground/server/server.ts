import { once } from 'node:events'
import { createServer, type IncomingMessage } from 'node:http'
import type { AddressInfo } from 'node:net'
import { COMPILE_PATH, MAX_MODULE_BYTES } from '../protocol.ts'
import { buildApp } from './build-app.ts'
import { CompilerProcess } from './compiler-process.ts'
import { checkHost, checkOrigin, readBody, Refusal, type Reply } from './http.ts'

const LOOPBACK = '127.0.0.1'

export interface Playground {
  readonly url: string
  close(): Promise<void>
}

/** Serves the app and the compile endpoint on loopback. Port 0 takes any free one. */
export async function startPlayground(port: number): Promise<Playground> {
  const files = await buildApp()
  const compiler = new CompilerProcess()

  async function answer(request: IncomingMessage): Promise<Reply> {
    checkHost(request)
    const path = request.url!.replace(/\?.*/s, '')
    if (path !== COMPILE_PATH) return files.get(path) ?? new Refusal(404, 'There is no such page.').reply
    if (request.method !== 'POST') throw new Refusal(405, 'Send the module in a POST.')
    checkOrigin(request)
    const compilation = await compiler.compile(await readBody(request, MAX_MODULE_BYTES))
    return { status: 200, headers: { 'content-type': 'application/json' }, body: JSON.stringify(compilation) }
  }

  const server = createServer((request, response) => {
    void answer(request)
      .catch((error: Error) => (error instanceof Refusal ? error : new Refusal(500, error.message)).reply)
      .then(({ status, headers, body }) => {
        response.writeHead(status, { ...headers, 'x-content-type-options': 'nosniff' }).end(body)
      })
  })
  await once(server.listen(port, LOOPBACK), 'listening')
  compiler.start()

  return {
    url: `http://${LOOPBACK}:${(server.address() as AddressInfo).port}/`,
    async close() {
      compiler.stop()
      server.close().closeAllConnections()
      await once(server, 'close')
    },
  }
}
