import { relative } from 'node:path'
import picocolors from 'picocolors'
import { type Diagnostic, formatDiagnostic } from '../diagnostics/diagnostic.js'
import { toPosix } from '../support/files.js'

export const Exit = { clean: 0, failed: 1, usage: 2 } as const
export type Exit = (typeof Exit)[keyof typeof Exit]

/** The command cannot run as it was given. */
export class UsageError extends Error {}

export class Output {
  readonly colors: ReturnType<typeof picocolors.createColors>
  readonly #stream: NodeJS.WriteStream

  constructor(stream: NodeJS.WriteStream) {
    this.#stream = stream
    // The library's own guess turns colour on in CI, also in a pipe.
    this.colors = picocolors.createColors(Boolean(stream.isTTY) && !process.env.NO_COLOR && process.env.TERM !== 'dumb')
  }

  line(text = ''): void {
    this.#stream.write(`${text}\n`)
  }

  diagnostics(diagnostics: readonly Diagnostic[]): void {
    const { bold, dim, red, yellow } = this.colors
    for (const diagnostic of diagnostics) {
      const isError = diagnostic.severity === 'error'
      const tint = isError ? red : yellow
      const frame = diagnostic.frame
        .replace(/(?=\^)(?<=^ +\|\s*)\^+/gm, (carets) => tint(carets))
        .replace(/^[> ] *\d* \|/gm, (gutter) => dim(gutter))
      const text = formatDiagnostic({ ...diagnostic, frame })
      const label = ` ${diagnostic.code}:`
      const at = text.indexOf(label)
      const rest = `${isError ? '' : ' (warning)'}${text.slice(at + label.length)}`
      this.line(`${bold(text.slice(0, at))}${tint(label)}${rest}\n`)
    }
  }
}

export const stdout = new Output(process.stdout)
export const stderr = new Output(process.stderr)

export function reportFailure(error: unknown): Exit {
  const { name, message } = error instanceof Error ? error : new Error(String(error))
  stderr.line(`${stderr.colors.red('mapwright:')} ${message}`)
  if (name === 'CACError') stderr.line('See mapwright --help.')
  return error instanceof UsageError || name === 'CACError' ? Exit.usage : Exit.failed
}

export function shown(file: string): string {
  return toPosix(relative(process.cwd(), file)) || '.'
}

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`
}
