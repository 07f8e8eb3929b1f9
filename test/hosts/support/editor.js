import { expect } from 'vitest'

const SAVE_AGAIN_MS = 700

/**
 * No watcher says when it has started to listen, and it misses an edit that comes before. So while a test polls for
 * an outcome, the last edit is saved again, less and less often. That cannot wake a watcher of other files.
 */
export function createEditor({ write }) {
  let last
  const edit = (changed, pause = SAVE_AGAIN_MS) => {
    write(changed)
    last = { changed, pause, at: Date.now() }
  }
  const poll = (outcome) =>
    expect.poll(
      () => {
        if (last && Date.now() - last.at > last.pause) edit(last.changed, last.pause * 2)
        return outcome()
      },
      { timeout: 60_000, interval: 50 },
    )
  return { edit, poll }
}
