import { createCompiler } from 'mapwright/compiler'
import { afterAll } from 'vitest'

export function applyEdits(text, edits) {
  return edits.reduceRight((rest, edit) => rest.slice(0, edit.start) + edit.text + rest.slice(edit.end), text)
}

/** Gives a function from a module's text and path to its errors and warnings. Its compiler ends with the test file. */
export function createDiagnoser() {
  const compiler = createCompiler({ cache: false })
  afterAll(() => compiler.close())
  return (text, file) =>
    compiler.transform(text, file).then(
      (result) => [...result.warnings],
      (error) => (error.diagnostics ? [...error.diagnostics] : Promise.reject(error)),
    )
}
