import { availableParallelism, cpus, totalmem } from 'node:os'

export function describeMachine() {
  const hardware = `${cpus()[0].model.trim()}, ${availableParallelism()} cores, ${Math.round(totalmem() / 2 ** 30)} GB`
  return `Measured on ${hardware}, ${process.platform} ${process.arch}, Node ${process.versions.node}.`
}

/** A Markdown table. Each row is an object whose keys are the column headings. */
export function formatTable({ title, rows }) {
  const headings = Object.keys(rows[0])
  const lines = [headings, ...rows.map((row) => headings.map((heading) => String(row[heading] ?? '')))]
  const widths = headings.map((_, column) => Math.max(3, ...lines.map((cells) => cells[column].length)))
  const format = (cells) => `| ${cells.map((cell, column) => cell.padEnd(widths[column])).join(' | ')} |`
  const [head, ...body] = lines.map(format)
  return [`### ${title}`, '', head, format(widths.map((width) => '-'.repeat(width))), ...body].join('\n')
}

/** Three significant digits, which is all that a timing can bear. */
export const rounded = (value) => value.toLocaleString('en-US', { maximumSignificantDigits: 3 })
export const milliseconds = (value) => `${rounded(value)} ms`
export const nanoseconds = (value) => `${rounded(value)} ns`
export const megabytes = (bytes) => `${rounded(bytes / 1e6)} MB`
export const bytes = (count) => `${Math.round(count).toLocaleString('en-US')} B`

const verdict = (figure, target, holds) => ({ Figure: figure, Target: target, Result: holds ? 'pass' : 'miss' })

/** The last three cells of a row. */
export function atMost(limit, value, format = rounded) {
  return verdict(format(value), `at most ${format(limit)}`, value <= limit)
}

export function atLeast(limit, value) {
  return verdict(rounded(value), `at least ${rounded(limit)}`, value >= limit)
}
