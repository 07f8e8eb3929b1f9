#!/usr/bin/env node
import { readFileSync } from 'node:fs'
import { type CAC, cac } from 'cac'
import { distUrl } from '../support/dist.js'
import type { Project } from './project.js'
import { Exit, stderr, UsageError } from './terminal.js'

type Command = (project: Project) => Promise<Exit>

function describeCommands(): CAC {
  const cli = cac('mapwright')
  cli
    .command('check', 'Report every diagnostic of the project')
    .option('--json', 'Print the diagnostics as a JSON array')
    .action((options: { json?: unknown }): Command => {
      return async (project) => (await import('./check.js')).check(project, Boolean(options.json))
    })
  cli
    .command('explain <file> [name]', "Show how a file's mappers fill each field, and their code")
    .action((file: string, name: string | undefined): Command => {
      return async (project) => (await import('./explain.js')).explain(project, file, name)
    })
  cli
    .command('generate', "Write the project's sources with each mapper as plain TypeScript")
    .option('--out <dir>', 'The folder to write to')
    .option('--check', 'Write nothing, and fail if the folder is out of date')
    .action((options: { out?: unknown; check?: unknown }): Command => {
      const out = folderFrom(options.out, cli.rawArgs)
      return async (project) => (await import('./generate.js')).generate(project, out, Boolean(options.check))
    })
  const manifest = readFileSync(distUrl('../package.json'), 'utf8')
  return cli.help().version((JSON.parse(manifest) as { version: string }).version)
}

/** The parser makes a number of a name such as `007`, so the name is taken as it was typed. */
function folderFrom(parsed: unknown, args: readonly string[]): string {
  const joined = args.find((each) => each.startsWith('--out='))?.slice('--out='.length)
  const folder = typeof parsed === 'number' ? (joined ?? args[args.indexOf('--out') + 1]) : parsed
  if (typeof folder !== 'string' || folder === '') throw new UsageError('generate needs one folder:  --out <dir>')
  return folder
}

async function run(argv: string[]): Promise<Exit> {
  const cli = describeCommands()
  const { args, options } = cli.parse(argv, { run: false })
  if (options.help || (options.version && !cli.matchedCommand)) return Exit.clean
  if (!cli.matchedCommand) {
    const problem = args.length > 0 ? `Unknown command "${args[0]}".` : 'No command was given.'
    throw new UsageError(`${problem} The commands are check, explain and generate.`)
  }
  const command = cli.runMatchedCommand() as Command
  const project = await (await import('./project.js')).Project.open(process.cwd())
  try {
    return await command(project)
  } finally {
    await project.close()
  }
}

function report(error: unknown): Exit {
  const { name, message } = error instanceof Error ? error : new Error(String(error))
  stderr.line(`${stderr.colors.red('mapwright:')} ${message}`)
  if (name === 'CACError') stderr.line('See mapwright --help.')
  return error instanceof UsageError || name === 'CACError' ? Exit.usage : Exit.failed
}

// A reader such as `head` may stop early.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error
})

void run(process.argv)
  .catch(report)
  .then((code) => (process.exitCode = code))
