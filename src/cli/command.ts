import { resolve } from 'node:path'
import { Driver } from '../compiler/driver.js'
import { watchFilesOf } from '../hosts/report.js'
import { toPosix } from '../support/files.js'
import { Project } from './project.js'
import { Exit, reportFailure, stderr } from './terminal.js'
import { Watcher } from './watcher.js'

export interface Command {
  readonly run: (project: Project) => Promise<Exit>
  /** It runs again after each change, until it is interrupted. */
  readonly watches?: boolean
  /** The folder that it writes to. */
  readonly out?: string
}

export async function runCommand(command: Command): Promise<Exit> {
  const driver = new Driver()
  try {
    return await (command.watches ? watch(command, driver) : runIn(await Project.open(driver), command))
  } finally {
    await driver.close()
  }
}

async function runIn(project: Project, { run }: Command): Promise<Exit> {
  try {
    return await run(project)
  } finally {
    await project.close()
  }
}

async function watch(command: Command, driver: Driver): Promise<Exit> {
  // A run that is under way ends first, so that no folder is left half written. A second signal does not wait.
  const interrupted = new AbortController()
  for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => interrupted.abort())
  const out = command.out && toPosix(resolve(command.out))
  let root = toPosix(process.cwd())
  let inputs: Iterable<string> = []

  for (let isFirst = true; !interrupted.signal.aborted; isFirst = false) {
    const watcher = new Watcher(out)
    let project: Project | undefined
    try {
      watcher.start(root, inputs)
      project = await Project.open(driver)
      if (project.root !== root) watcher.start((root = project.root), inputs)
      await runIn(project, command)
      inputs = project.inputs
    } catch (error) {
      // Later, a wrong config file is an edit like any other, and the next one may mend it.
      if (reportFailure(error) === Exit.usage && isFirst) return Exit.usage
      inputs = new Set([...inputs, ...(project?.inputs ?? []), ...watchFilesOf(error)])
    }
    watcher.finish(inputs, project?.outputs ?? [])
    stderr.line(stderr.colors.dim('Watching for changes…'))
    await watcher.change(interrupted.signal)
  }
  return Exit.clean
}
