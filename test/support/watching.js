import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { stripVTControlCharacters } from 'node:util'
import { onTestFinished, vi } from 'vitest'

/** Starts Node on a script that keeps running. It is ended with the test, with any process that it has started. */
export function startWatching(cwd, args) {
  const child = spawn(process.execPath, args, { cwd, env: { ...process.env, NO_COLOR: '1' }, detached: true })
  const closed = once(child, 'close')
  let output = ''
  let read = 0
  for (const stream of [child.stdout, child.stderr]) stream.setEncoding('utf8').on('data', (text) => (output += text))
  onTestFinished(async () => {
    if (child.exitCode === null && child.signalCode === null) process.kill(-Number(child.pid), 'SIGKILL')
    await closed
  })
  return {
    /** Waits for output that matches, and gives all that came since the last call, up to the match's end. */
    next: (pattern) =>
      vi.waitFor(
        () => {
          const unread = stripVTControlCharacters(output).slice(read)
          const match = pattern.exec(unread)
          if (!match) throw new Error(`No ${pattern} in:\n${unread}`)
          read += match.index + match[0].length
          return unread.slice(0, match.index + match[0].length)
        },
        { timeout: 90_000 },
      ),
    unread: () => stripVTControlCharacters(output).slice(read),
    interrupt: async () => {
      child.kill('SIGINT')
      return (await closed)[0]
    },
  }
}
