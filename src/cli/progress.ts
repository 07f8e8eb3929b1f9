const AT_ONCE = 32
const TERMINAL_PAUSE = 500
const LOG_PAUSE = 5000

/** Works through files a few at a time. A long run shows how far it is: in place on a terminal, else a line now and then. */
export async function withProgress<Result>(
  verb: string,
  files: readonly string[],
  work: (file: string) => Promise<Result>,
  stream: Pick<NodeJS.WriteStream, 'isTTY' | 'write'> = process.stderr,
): Promise<Result[]> {
  const results: Result[] = []
  const waiting = files.entries()
  let done = 0
  let isShown = false
  const show = (): void => {
    const text = `${verb} ${done} of ${files.length} files…`
    stream.write(stream.isTTY ? `\r\x1b[K${text}` : `${text}\n`)
    isShown = true
  }
  const worker = async (): Promise<void> => {
    for (const [index, file] of waiting) {
      results[index] = await work(file)
      done++
    }
  }
  const timer = setInterval(show, stream.isTTY ? TERMINAL_PAUSE : LOG_PAUSE)
  // Every worker ends before a failure is passed on, so that none uses a compiler that has been closed.
  const outcomes = await Promise.allSettled(Array.from({ length: AT_ONCE }, worker))
  clearInterval(timer)
  if (isShown && stream.isTTY) stream.write('\r\x1b[K')
  const failure = outcomes.find((outcome) => outcome.status === 'rejected')
  if (failure) throw failure.reason
  return results
}
