#!/usr/bin/env node
import { readFileSync } from 'node:fs'
import { type CAC, cac } from 'cac'
import { distUrl } from '../support/dist.js'
import type { Command } from './command.js'
import { Exit, reportFailure, UsageError } from './terminal.js'

type Flags = Readonly<Record<string, unknown>>

function describeCommands(): CAC {
  const cli = cac('mapwright')
  cli
    .command('check [...files]', 'Report every diagnostic of the project, or of these files and folders')
    .option('--json', 'Print the diagnostics as a JSON array')
    .option('--watch', 'Check again after each change')
    .option('--max-warnings <count>', 'Fail if there are more warnings than this')
    .action((files: string[], options: Flags): Command => {
      const watches = Boolean(options.watch)
      const paths = [...files, ...(options['--'] as string[])].map(String)
      const format = options.json ? (watches ? 'json-line' : 'json') : 'text'
      const maxWarnings = limitFrom(options.maxWarnings)
      return {
        watches,
        run: async (project) => (await import('./check.js')).check(project, { paths, format, maxWarnings }),
      }
    })
  cli
    .command('explain <file> [name]', "Show how a file's mappers fill each field, and their code")
    .option('--helpers', 'Show the helper functions too')
    .action((path: string, name: string | undefined, options: Flags): Command => {
      const showsHelpers = Boolean(options.helpers)
      return { run: async (project) => (await import('./explain.js')).explain(project, { path, name, showsHelpers }) }
    })
  cli
    .command('generate', "Write the project's sources with each mapper as plain TypeScript")
    .option('--out <dir>', 'The folder to write to')
    .option('--check', 'Write nothing, and fail if the folder is out of date')
    .option('--watch', 'Keep the folder up to date')
    .action((options: Flags): Command => {
      const out = folderFrom(options.out, cli.rawArgs)
      const [watches, onlyChecks] = [Boolean(options.watch), Boolean(options.check)]
      if (watches && onlyChecks) throw new UsageError('generate takes --check or --watch, not both.')
      return {
        watches,
        out,
        run: async (project) => (await import('./generate.js')).generate(project, out, onlyChecks),
      }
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

function limitFrom(parsed: unknown): number {
  if (parsed === undefined) return Infinity
  if (typeof parsed === 'number' && Number.isInteger(parsed) && parsed >= 0) return parsed
  throw new UsageError('--max-warnings needs one whole number, such as 0.')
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
  return (await import('./command.js')).runCommand(command)
}

// A reader such as `head` may stop early.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error
})

void run(process.argv)
  .catch(reportFailure)
  .then((code) => (process.exitCode = code))
