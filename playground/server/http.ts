import type { IncomingMessage } from 'node:http'

export interface Reply {
  readonly status: number
  readonly headers: Readonly<Record<string, string>>
  readonly body: string | Uint8Array
}

/** A request that gets no answer but this message. */
export class Refusal extends Error {
  readonly reply: Reply

  constructor(status: number, message: string) {
    super(message)
    this.reply = { status, headers: { 'content-type': 'text/plain; charset=utf-8' }, body: message }
  }
}

/** Another site can point its own name at loopback, and would then count as the same origin. */
export function checkHost({ headers }: IncomingMessage): void {
  if (!/^(?:127\.0\.0\.1|localhost)(?::\d+)?$/.test(headers.host ?? ''))
    throw new Refusal(403, 'The playground answers only as 127.0.0.1 or localhost.')
}

export function checkOrigin({ headers }: IncomingMessage): void {
  if (headers.origin !== `http://${headers.host}`)
    throw new Refusal(403, "Only the playground's own page may ask for a compilation.")
}

/** Past the limit, the rest is discarded as it comes, so that the sender still gets the refusal. */
export function readBody(request: IncomingMessage, maxBytes: number): Promise<string> {
  return new Promise((resolve, reject) => {
    const chunks: Buffer[] = []
    let size = 0
    request.on('data', (chunk: Buffer) => {
      size += chunk.length
      if (size <= maxBytes) chunks.push(chunk)
      else reject(new Refusal(413, `The playground compiles at most ${maxBytes / 1000} kB of text.`))
    })
    request.on('end', () => resolve(Buffer.concat(chunks).toString()))
    request.on('error', reject)
  })
}
