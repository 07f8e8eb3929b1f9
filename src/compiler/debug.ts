import type { CallOutcome } from './compile-calls.js'
import { describeTree, type FieldNote } from './describe.js'

function describeField({ sources, steps, status }: FieldNote): string {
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
  const lines = mappers.flatMap(({ call, tree }) =>
    describeTree(tree).flatMap(({ source, target, fields }) => [
      `  ${call.name ?? 'mapper'}: ${source} to ${target}`,
      ...fields.map((field) => `    ${field.target}: ${describeField(field)}`),
    ]),
  )
  console.error([`[mapwright] ${file}: ${times.join(', ')}`, ...lines].join('\n'))
}
