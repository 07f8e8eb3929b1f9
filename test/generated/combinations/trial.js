// Builds programs with the real compiler, many to a module, and tries each on its inputs.
import { inspect, isDeepStrictEqual } from 'node:util'
import { compileFunction } from 'node:vm'
import { transform } from 'esbuild'
import { leakOf } from './canaries.js'
import { differenceOf } from './expected.js'
import { bringsBackParent } from './layers.js'
import { HEADER, programText } from './print.js'
import { interpret } from './reference.js'
import { passes, withInstances } from './values.js'

const show = (value) => inspect(value, { depth: null, breakLength: 160, compact: 6 })

/** For each text, the function that makes its mapper, or the reason why it does not build. */
async function build(compile, texts) {
  if (texts.length === 0) return []
  const blocks = texts.map((text, index) => `export function program${index}() {\n${text}\n}`)
  try {
    const compiled = await compile([HEADER, ...blocks].join('\n'))
    const { code } = await transform(compiled.code, { loader: 'ts', format: 'cjs', target: 'node20' })
    // An import would keep each module of a long run in memory.
    const module = {}
    compileFunction(code, ['module', 'passes'])(module, passes)
    const makers = texts.map((_, index) => module.exports[`program${index}`])
    // A define call that throws is a fault of the build too.
    for (const make of makers) make()
    return makers.map((make) => ({ make }))
  } catch (error) {
    const errors = error.diagnostics?.filter(({ severity }) => severity === 'error') ?? []
    const owners = [HEADER, ...blocks].flatMap((block, index) => block.split('\n').map(() => index - 1))
    const found = texts.map((_, index) => errors.find(({ line }) => owners[line - 1] === index))
    if (found.some(Boolean)) {
      const sound = texts.filter((_, index) => !found[index])
      const rest = await build(compile, sound)
      return found.map((each) => (each ? { kind: each.code, problem: `${each.code}: ${each.message}` } : rest.shift()))
    }
    if (texts.length === 1) return [{ kind: 'crash', problem: `the build crashed: ${error.stack}` }]
    // A crash names no line, so halving finds its program.
    const half = texts.length >> 1
    return [...(await build(compile, texts.slice(0, half))), ...(await build(compile, texts.slice(half)))]
  }
}

async function failureOf(program, made, input) {
  const { kind } = program.config
  const expected = interpret(program, input, () => {})
  const { map, given, subclasses } = made
  const before = structuredClone(given)
  const source = withInstances(input.source, subclasses)
  const target = structuredClone(input.target)
  const fail = (sort, problem, actual) => ({
    kind: sort,
    problem,
    details: `Input: ${show(input)}\n\nExpected: ${show(expected)}\n\nActual: ${show(actual)}`,
  })
  let returned, actual
  try {
    returned = kind === 'updater' ? map(target, source) : map(source)
    actual = await returned
  } catch (error) {
    return fail('throw', `it threw ${String(error)}`, error)
  }
  const leak = leakOf(program, actual)
  if (leak) return fail('leak', leak, actual)
  const difference = differenceOf(expected, actual, given)
  if (difference) return fail('difference', difference, actual)
  const broken = Object.entries({
    'it changed its source': !isDeepStrictEqual(source, withInstances(input.source, subclasses)),
    "it changed a function's result or a constant": !isDeepStrictEqual(given, before),
    'it did not return its target': kind === 'updater' && actual !== target,
    'only an async mapper gives a promise, and always': returned instanceof Promise !== (kind === 'async'),
  }).find(([, isBroken]) => isBroken)
  return broken && fail('effect', broken[0], actual)
}

/** One failure for each program that has any. `compile` takes a module's text. */
export async function failuresOf(compile, programs) {
  const texts = programs.map(programText)
  const built = await build(compile, texts)
  const failures = []
  for (const [index, program] of programs.entries()) {
    const { make, ...refusal } = built[index]
    const found = make ? [] : [{ ...refusal, details: '' }]
    for (const input of make ? program.inputs : []) found.push(await failureOf(program, make(), input))
    const lacksRequired = ({ kind, problem }) => kind === 'unmapped-target' || problem.includes('has to be created')
    const isRefusedRightly = (failure) => lacksRequired(failure) && bringsBackParent(program.config)
    const [shortest] = found
      .filter((each) => each && !isRefusedRightly(each))
      .sort((a, b) => a.details.length - b.details.length)
    if (shortest) failures.push({ ...shortest, program, text: texts[index] })
  }
  return failures
}
