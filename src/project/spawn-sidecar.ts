import { type ChildProcess, type ChildProcessWithoutNullStreams, spawn } from 'node:child_process'
import { existsSync } from 'node:fs'
import type { Socket } from 'node:net'
import { dirname, win32 } from 'node:path'

/** From this length on, Windows takes a path only with the prefix `\\?\`. */
const LONG_PATH = 248

/** Starts `tsc` as a server that ends with Node at the latest. */
export function spawnSidecar(executable: string): ChildProcessWithoutNullStreams {
  const isWindows = process.platform === 'win32'
  const isCaseSensitive = !isWindows && !existsSync(executable.toUpperCase())
  const flags = ['--api', '--async', '--cwd', process.cwd(), `--useCaseSensitiveFileNames=${isCaseSensitive}`]
  const command = isWindows && executable.length >= LONG_PATH ? win32.toNamespacedPath(executable) : executable
  // Windows starts no process in a folder with a long path. The checker goes by `--cwd`.
  const child = spawn(command, flags, { windowsHide: true, cwd: isWindows ? dirname(process.execPath) : undefined })
  // On Windows, the system ends Node's children with it.
  if (!isWindows) killWithNode(child)
  return child
}

/**
 * `tsc` ends when its input closes, but only once it has finished its work, which may be never. Node runs no code when
 * it is killed, so a shell waits for a pipe from Node to close, and then kills `tsc`.
 */
function killWithNode(child: ChildProcess): void {
  if (child.pid === undefined) return
  const script = `trap '' HUP INT TERM; read _; kill -9 ${child.pid}`
  const guard = spawn('/bin/sh', ['-c', script], { stdio: ['pipe', 'ignore', 'ignore'] })
  // A system with no shell has to do without.
  guard.on('error', () => {})
  guard.unref()
  // Bun's pipes have no such method, and keep no process alive.
  ;(guard.stdin as Partial<Socket> | undefined)?.unref?.()
  // Another process may get the id later.
  child.on('exit', () => guard.kill('SIGKILL'))
}
