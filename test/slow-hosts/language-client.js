import { spawn } from 'node:child_process'
import { EventEmitter, once } from 'node:events'
import { pathToFileURL } from 'node:url'

/** Talks to a language server over its standard streams, as an editor does. */
export async function startLanguageServer(command, args, root, capabilities) {
  const child = spawn(command, args, { cwd: root, stdio: ['pipe', 'pipe', 'inherit'] })
  const answers = new EventEmitter()
  const send = (message) => {
    const body = JSON.stringify({ jsonrpc: '2.0', ...message })
    child.stdin.write(`Content-Length: ${Buffer.byteLength(body)}\r\n\r\n${body}`)
  }
  let received = Buffer.alloc(0)
  child.stdout.on('data', (chunk) => {
    received = Buffer.concat([received, chunk])
    for (let head; (head = /^Content-Length: (\d+).*?\r\n\r\n/s.exec(received.toString('latin1', 0, 200)));) {
      const end = head[0].length + Number(head[1])
      if (received.length < end) return
      const message = JSON.parse(received.toString('utf8', head[0].length, end))
      received = received.subarray(end)
      if (message.method && message.id !== undefined) send({ id: message.id, result: null })
      else answers.emit(message.method ?? `answer ${message.id}`, message)
    }
  })

  let lastId = 0
  async function request(method, params) {
    send({ id: ++lastId, method, params })
    const [{ result, error }] = await once(answers, `answer ${lastId}`)
    if (error) throw new Error(error.message)
    return result
  }
  const notify = (method, params) => send({ method, params })
  const rootUri = pathToFileURL(root).href
  await request('initialize', {
    processId: null,
    rootUri,
    workspaceFolders: [{ uri: rootUri, name: 'app' }],
    capabilities,
  })
  notify('initialized', {})
  return { child, request, notify, next: async (method) => (await once(answers, method))[0].params }
}
