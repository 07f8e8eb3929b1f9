// Each file under diagnostics/ says what it expects above the line that gets it:
//   // error unmapped-target: part of the message or the fix
// `error:25` or `warn:25` names the column too. A diagnostic that no comment expects fails the test.
import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { createCompiler } from 'mapwright/compiler'
import { afterAll, expect, test } from 'vitest'

const folder = join(import.meta.dirname, 'diagnostics')
const MARKER = /^\s*\/\/ (error|warn)(?::(\d+))? ([a-z-]+)(?:: (.*))?$/
const compiler = createCompiler({ cache: false })
afterAll(() => compiler.close())

function expectationsIn(text) {
  const lines = text.split('\n')
  return lines.flatMap((written, index) => {
    const [, severity, column, code, words = ''] = MARKER.exec(written) ?? []
    const line = lines.findIndex((each, at) => at > index && !each.trim().startsWith('//')) + 1
    return severity ? [{ line, column: column && Number(column), severity, code, words }] : []
  })
}

const names = readdirSync(folder, { recursive: true }).filter((name) => name.endsWith('.sample.ts'))

test.each(names)('%s', async (name) => {
  const file = join(folder, name)
  const text = readFileSync(file, 'utf8')
  const found = await compiler.transform(text, file).then(
    (result) => [...result.warnings],
    (error) => (error.diagnostics ? [...error.diagnostics] : Promise.reject(error)),
  )
  const expected = expectationsIn(text)
  expect(expected).not.toEqual([])
  const missing = expected.filter(({ line, column, severity, code, words }) => {
    const isPlaced = (each) => each.line === line && each.column === (column ?? each.column)
    const says = (each) =>
      each.severity === severity && each.code === code && `${each.message} ${each.fix}`.includes(words)
    const index = found.findIndex((each) => isPlaced(each) && says(each))
    return index < 0 || !found.splice(index, 1)
  })
  const unexpected = found.map(
    ({ line, column, severity, code, message, fix }) => `${line}:${column} ${severity} ${code}: ${message} ${fix}`,
  )
  expect({ missing, unexpected }).toEqual({ missing: [], unexpected: [] })
})
