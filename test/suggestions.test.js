// Applies every suggestion of every diagnostic sample. Those for different mappers of a file are applied together.
import { cpSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import ts from 'typescript-6'
import { afterAll, expect, test } from 'vitest'
import { applyEdits, createDiagnoser } from './support/suggestions.js'
import { runTsc } from './support/tsc.js'

const folder = join(import.meta.dirname, 'diagnostics')
const diagnose = createDiagnoser()
const samples = readdirSync(folder)
  .filter((name) => name.endsWith('.sample.ts') && !/^(?:limit-exceeded|open-generic)/.test(name))
  .map((name) => [name, readFileSync(join(folder, name), 'utf8')])
const merging = samples.find(([name]) => name.startsWith('suggestions-merging'))
samples.push(['crlf.sample.ts', merging[1].replaceAll('\n', '\r\n')])

const cache = join(import.meta.dirname, '../.scratch')
mkdirSync(cache, { recursive: true })
const copies = mkdtempSync(join(cache, 'suggestions-'))
afterAll(() => rmSync(copies, { recursive: true }))
cpSync(join(folder, 'support'), join(copies, 'support'), { recursive: true })
writeFileSync(join(copies, 'tsconfig.json'), JSON.stringify({ extends: '../../test/tsconfig.json', include: ['.'] }))
/** The text of each copy, and the name of the copy that it was made from. */
const written = new Map()

function keep(name, text, original) {
  written.set(name, { text, original })
  writeFileSync(join(copies, name), text)
}

/** Each `define*` call, with the functions, names and values that its config holds. */
function callsIn(text) {
  const calls = []
  const partsOf = (node) => {
    if (ts.isObjectLiteralExpression(node)) return node.properties.flatMap(partsOf)
    if (ts.isArrayLiteralExpression(node)) return node.elements.flatMap(partsOf)
    const inner =
      node.initializer ??
      node.body ??
      (ts.isSpreadAssignment(node) || ts.isAsExpression(node) ? node.expression : undefined)
    return inner ? partsOf(inner) : [node.getText()]
  }
  const visit = (node) => {
    if (ts.isCallExpression(node) && node.expression.getText().startsWith('define'))
      calls.push({ start: node.getStart(), end: node.end, parts: node.arguments.flatMap(partsOf) })
    node.forEachChild(visit)
  }
  visit(ts.createSourceFile('sample.ts', text, ts.ScriptTarget.Latest, true))
  return calls
}

const callAt = (calls, offset) => calls.findLastIndex(({ start, end }) => start <= offset && offset < end)
const factOf = ({ code, message }) => `${code}: ${message}`

/** Each batch has at most one suggestion for each mapper, and one that edits the imports. */
function batchesOf(diagnostics, calls) {
  const batches = []
  for (const diagnostic of diagnostics) {
    for (const suggestion of diagnostic.suggestions) {
      const touched = suggestion.edits.map(({ start }) => callAt(calls, start))
      let batch = batches.find((each) => each.every((other) => !other.touched.some((call) => touched.includes(call))))
      if (!batch) batches.push((batch = []))
      batch.push({ diagnostic, suggestion, touched, call: callAt(calls, diagnostic.start) })
    }
  }
  return batches
}

test.each(samples)('the suggestions for %s work', async (name, text) => {
  const file = join(folder, name === 'crlf.sample.ts' ? merging[0] : name)
  const calls = callsIn(text)
  const before = await diagnose(text, file)
  keep(name, text)
  if (name.startsWith('suggestions-')) expect(before.filter(({ suggestions }) => suggestions.length === 0)).toEqual([])
  for (const { fix } of before) expect(fix).not.toMatch(/\.\.\. \d+ more|[;,|<] ?(?:…|\.\.\.)[ ;]*[>})].*=> …/)

  for (const [index, batch] of batchesOf(before, calls).entries()) {
    const edits = batch.flatMap(({ suggestion }) => suggestion.edits).sort((a, b) => a.start - b.start)
    const edited = applyEdits(text, edits)
    const [after, editedCalls] = [await diagnose(edited, file), callsIn(edited)]
    keep(`${index}-${name}`, edited, name)
    if (text.includes('\r\n')) expect(edited).not.toMatch(/[^\r]\n/)
    expect(edited.match(/\/\/.*|\/\*.*?\*\//g)).toEqual(text.match(/\/\/.*|\/\*.*?\*\//g))

    for (const { diagnostic, suggestion, call } of batch) {
      const code = edited.slice(editedCalls[call].start, editedCalls[call].end)
      const about = `${suggestion.title}\n${code}`
      const others = before.filter((each) => each !== diagnostic && callAt(calls, each.start) === call).map(factOf)
      const left = after.filter((each) => callAt(editedCalls, each.start) === call && !others.includes(factOf(each)))
      expect(
        left.filter((each) => each.severity === 'error' || each.code === diagnostic.code).map(factOf),
        about,
      ).toEqual([])

      const lost = calls[call].parts.filter((part) => !code.includes(part))
      const isRemoval = /^(?:Remove|Change|Let|Leave it out|If not|To point)/.test(suggestion.title)
      const replacesValue =
        /onNull|Accept|control|values|builder/.test(suggestion.title) && lost.length === 1 && /^['tf]/.test(lost[0])
      if (!isRemoval && !replacesValue) expect(lost, about).toEqual([])
    }
  }
})

test('no suggestion brings a type error', async () => {
  const errors = new Map([...written.keys()].map((name) => [name, []]))
  for (const [, name, line, code] of (await runTsc('typescript', copies)).matchAll(
    /([^/\\\n]+)\((\d+),\d+\): error (\w+)/g,
  )) {
    if (!written.has(name)) continue
    const { text } = written.get(name)
    const lines = text.split('\n')
    const lineEnd = lines.slice(0, line).join('\n').length
    const call = callsIn(text).findLastIndex(({ start }) => start < lineEnd)
    errors.get(name).push({ call, shown: `${name}: ${code} in ${lines[line - 1]}` })
  }
  // Some samples are wrong in a way that TypeScript sees too.
  const fresh = [...written].flatMap(([name, { original = name }]) => {
    const countIn = (file, call) => errors.get(file).filter((each) => each.call === call).length
    return errors.get(name).filter(({ call }) => countIn(name, call) > countIn(original, call))
  })
  expect(written.size).toBeGreaterThan(samples.length * 2)
  expect(fresh.map(({ shown }) => shown)).toEqual([])
})
