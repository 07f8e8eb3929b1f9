/** Gives a function that reads the milliseconds, on the clock and of this process's CPU, since this call. */
export function startStopwatch() {
  const cpuAtStart = process.cpuUsage()
  const start = performance.now()
  return () => {
    const time = performance.now() - start
    const { user, system } = process.cpuUsage(cpuAtStart)
    return { time, cpu: (user + system) / 1000 }
  }
}
