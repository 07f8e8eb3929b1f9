import type { ChildProcessWithoutNullStreams } from 'node:child_process'
import { createRequire } from 'node:module'
import type { Socket } from 'node:net'
import { dirname, join } from 'node:path'
import { spawnSidecar } from './spawn-sidecar.js'
import { Watchdog } from './watchdog.js'

interface Response<Value> {
  readonly value: Value
  readonly bytesSent: number
  readonly bytesReceived: number
}

interface Waiting {
  resolve(result: string): void
  reject(error: Error): void
}

export class SidecarStopped extends Error {}

/** Not worth a second try, which would take as long. */
class SidecarTimedOut extends Error {}

const HEADER_END = '\r\n\r\n'
const RESULT_START = /^\{"jsonrpc":"2\.0","id":(\d+),"result":/

/**
 * The pipe to one `tsc` process. The library's own client neither notices that process dying nor lets Node exit
 * while it lives. This one does both, and gives up on a process that does not answer.
 */
export class Transport {
  static #latest: Transport | undefined
  /** Called before waiting requests get their answers. */
  onAnswers: (() => void) | undefined
  readonly #child: ChildProcessWithoutNullStreams
  readonly #waiting = new Map<number, Waiting>()
  readonly #exited: Promise<void>
  readonly #watchdog = new Watchdog({
    // No request has the id 0, so the answer is dropped.
    ping: () => this.#send('{"jsonrpc":"2.0","id":0,"method":"ping"}'),
    onFrozen: (seconds) => this.#kill(stopped(`it did not respond for ${seconds} seconds`)),
    onTimeout: (seconds) => this.#kill(timedOut(seconds)),
  })
  #chunks: Buffer[] = []
  #buffered = 0
  #needed = 0
  #nextId = 1
  #log = ''
  #stopped: Error | undefined

  /** Lets the process start while Node is still loading the library that talks to it. */
  static startEarly(): void {
    if (!Transport.#latest || Transport.#latest.hasStopped) Transport.#latest = new Transport()
  }

  /** The running process, or a new one. */
  static take(): Transport {
    Transport.startEarly()
    return Transport.#latest!
  }

  private constructor() {
    this.#child = spawnSidecar(findExecutable())
    this.#child.stdout.on('data', (chunk: Buffer) => this.#receive(chunk))
    this.#child.stderr.on('data', (chunk: Buffer) => (this.#log = (this.#log + chunk.toString()).slice(0, 2000)))
    // A broken pipe means that the process is going, and its exit tells why.
    this.#child.stdin.on('error', () => this.#child.kill('SIGKILL'))
    this.#exited = new Promise((resolve) => {
      this.#child.on('error', (error) => resolve(this.#stop(stopped(error.message, this.#log))))
      this.#child.on('exit', (code, signal) => resolve(this.#stop(stopped(signal ?? `exit code ${code}`, this.#log))))
    })
    this.#keepAlive(false)
  }

  get hasStopped(): boolean {
    return this.#stopped !== undefined
  }

  async request(method: string, payload: string): Promise<Response<string>> {
    if (this.#stopped) throw this.#stopped
    const id = this.#nextId++
    const body = `{"jsonrpc":"2.0","id":${id},"method":${JSON.stringify(method)}${payload && `,"params":${payload}`}}`
    const value = await new Promise<string>((resolve, reject) => {
      if (this.#waiting.set(id, { resolve, reject }).size === 1) this.#setBusy(true)
      this.#send(body)
    })
    return { value, bytesSent: body.length, bytesReceived: value.length }
  }

  async requestBinary(method: string, payload: Uint8Array): Promise<Response<Uint8Array>> {
    const response = await this.request(method, Buffer.from(payload).toString())
    const result = JSON.parse(response.value) as { data: string } | null
    return { ...response, value: new Uint8Array(Buffer.from(result?.data ?? '', 'base64')) }
  }

  async close(): Promise<void> {
    this.#kill(stopped('it was closed'))
    this.#keepAlive(true)
    await this.#exited
  }

  /** The messages of one tick go out in one write. */
  #send(body: string): void {
    const { stdin } = this.#child
    stdin.cork()
    stdin.write(`Content-Length: ${Buffer.byteLength(body)}${HEADER_END}${body}`)
    process.nextTick(() => stdin.uncork())
  }

  #receive(chunk: Buffer): void {
    this.#watchdog.noteOutput()
    this.#chunks.push(chunk)
    this.#buffered += chunk.length
    if (this.#buffered < this.#needed) return
    this.onAnswers?.()
    let rest = this.#chunks.length === 1 ? chunk : Buffer.concat(this.#chunks)
    for (;;) {
      const bodyStart = rest.indexOf(HEADER_END) + HEADER_END.length
      const length = bodyStart < HEADER_END.length ? NaN : Number(/\d+/.exec(rest.toString('latin1', 0, bodyStart)))
      this.#needed = bodyStart + length
      if (!(rest.length >= this.#needed)) break
      this.#answer(rest.toString('utf8', bodyStart, this.#needed))
      rest = rest.subarray(this.#needed)
    }
    this.#chunks = rest.length > 0 ? [rest] : []
    this.#buffered = rest.length
  }

  /** A result is cut out as text, since the library parses it itself. */
  #answer(body: string): void {
    const start = RESULT_START.exec(body.slice(0, 64))
    const message = start ? undefined : (JSON.parse(body) as { id: number; result?: unknown; error?: Error })
    const id = message?.id ?? Number(start?.[1])
    const waiting = this.#waiting.get(id)
    if (this.#waiting.delete(id) && this.#waiting.size === 0) this.#setBusy(false)
    if (waiting) this.#watchdog.noteAnswer()
    if (message?.error) waiting?.reject(new Error(message.error.message))
    else waiting?.resolve(start ? body.slice(start[0].length, -1) : JSON.stringify(message?.result ?? null))
  }

  #kill(reason: Error): void {
    this.#stop(reason)
    this.#child.kill('SIGKILL')
  }

  #stop(reason: Error): void {
    this.#stopped ??= reason
    this.#watchdog.stop()
    for (const waiting of this.#waiting.values()) waiting.reject(this.#stopped)
    this.#waiting.clear()
  }

  #setBusy(isBusy: boolean): void {
    this.#keepAlive(isBusy)
    this.#watchdog[isBusy ? 'start' : 'stop']()
  }

  #keepAlive(isBusy: boolean): void {
    const { stdin, stdout, stderr } = this.#child
    for (const handle of [this.#child, stdin, stdout, stderr] as Partial<Socket>[]) handle[isBusy ? 'ref' : 'unref']?.()
  }
}

function stopped(reason: string, log = ''): SidecarStopped {
  const advice = reason === 'SIGKILL' ? ' Something killed it, as the system does when memory runs out.' : ''
  return new SidecarStopped(`Mapwright's TypeScript process stopped (${reason}).${advice} ${log}`.trim())
}

function timedOut(seconds: number): SidecarTimedOut {
  return new SidecarTimedOut(
    `Mapwright's TypeScript process gave no answer for ${seconds} seconds, and was ended. A type may be too costly ` +
      'to work out: see whether tsc finishes on this project. To wait longer, set MAPWRIGHT_TIMEOUT to more seconds.',
  )
}

function findExecutable(): string {
  const name = `@typescript/typescript-${process.platform}-${process.arch}`
  try {
    const folder = dirname(createRequire(import.meta.url).resolve(`${name}/package.json`))
    return join(folder, 'lib', process.platform === 'win32' ? 'tsc.exe' : 'tsc')
  } catch (cause) {
    throw new Error(`Mapwright needs ${name}. Install again, without leaving out optional dependencies.`, { cause })
  }
}
