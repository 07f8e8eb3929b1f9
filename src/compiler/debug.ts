import type { FieldNote } from '../emit/code.js'
import type { CallOutcome } from './plan-module.js'

export function describeField({ sources, steps, status }: FieldNote): string {
  if (status !== 'mapped') return status
  return [sources.length > 0 ? `from ${sources.join(', ')}` : '', steps.length > 0 ? `(${steps.join(', ')})` : '']
    .filter(Boolean)
    .join(' ')
}

export function logDecisions(
  file: string,
  mappers: readonly CallOutcome[],
  milliseconds: Readonly<Record<string, number>>,
): void {
  const times = Object.entries(milliseconds).map(([phase, time]) => `${phase} ${time.toFixed(1)} ms`)
  const lines = mappers.flatMap(({ call, notes }) =>
    notes.flatMap(({ source, target, fields }) => [
      `  ${call.name ?? 'mapper'}: ${source} to ${target}`,
      ...fields.map((field) => `    ${field.target}: ${describeField(field)}`),
    ]),
  )
  console.error([`[mapwright] ${file}: ${times.join(', ')}`, ...lines].join('\n'))
}
