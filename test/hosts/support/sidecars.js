// For scripts that the lifecycle tests run in a process of their own.
import childProcess from 'node:child_process'
import { syncBuiltinESMExports } from 'node:module'
import { isRunning } from './processes.js'

/** The process id of each sidecar that this process has started. */
export const started = []

const { spawn } = childProcess
childProcess.spawn = (command, args, options) => {
  const child = spawn(command, args, options)
  if (args?.includes('--api')) started.push(child.pid)
  return child
}
syncBuiltinESMExports()

/** Prints how many sidecars were started, and how many are left once they have had time to end. */
export async function report() {
  const left = () => started.filter(isRunning).length
  for (let tries = 0; tries < 200 && left() > 0; tries++) await new Promise((resolve) => setTimeout(resolve, 50))
  console.log(JSON.stringify({ started: started.length, left: left() }))
}
