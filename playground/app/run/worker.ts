// The only place where the user's code runs.
import { isMappingError, type Parser } from 'mapwright'
import { checkNameOf } from '../../protocol.ts'
import { stripTypes } from '../strip-types.ts'
import { changedLines } from './changes.ts'
import { checkArgument } from './check-input.ts'
import { formatResult, formatValue } from './format-value.ts'
import type { InputIssue, Job, Line, Outcome, WorkerMessage } from './messages.ts'
import { snapshotOf } from './snapshot.ts'

type Mapper = (...args: unknown[]) => unknown

interface Sample {
  readonly mapper: unknown
  readonly args: readonly unknown[]
  readonly parserOf: (argument: number) => Parser<unknown> | undefined
}

const send: (message: WorkerMessage) => void = postMessage.bind(globalThis)
// The user's code cannot pass for a result.
globalThis.postMessage = () => undefined

addEventListener('message', ({ data }: MessageEvent<Job>) => void run(data).catch(describeError).then(send))

async function run(job: Job): Promise<Outcome> {
  const { name, kind, parameters } = job
  const mistake = syntaxErrorIn(job.input)
  if (mistake) return { kind: 'failed', title: 'Bad input', text: `The sample input cannot be read: ${mistake}` }
  const { mapper, args, parserOf } = await loadSample(job)
  if (typeof mapper !== 'function')
    return { kind: 'failed', title: 'Not run', text: `To run ${name}, assign it to a const at the top level.` }
  if (args.length !== parameters.length) {
    const text = `${name} takes (${parameters.join(', ')}), and the sample input has ${counted(args.length, 'value')}.`
    return { kind: 'failed', title: 'Bad input', text }
  }
  if (kind === 'parser') return parse(mapper as Parser<unknown>, args[0], parameters)

  const checked = args.map((arg, index) => checkArgument(arg, index, parserOf(index)))
  const issues = checked.flatMap((each) => each.issues)
  if (issues.length > 0) return listIssues('Bad input', issues, parameters)
  const unchecked = parameters.filter((each, index) => each !== 'context' && !checked[index]!.isChecked)
  const note = unchecked.length > 0 ? `Not checked: ${unchecked.join(', ')}` : undefined
  const values = checked.map(({ value }) => value)
  return { kind: 'value', note, ...(await (kind === 'updater' ? update : map)(mapper as Mapper, values)) }
}

async function map(mapper: Mapper, args: readonly unknown[]): Promise<{ title: string; lines: Line[] }> {
  const result = mapper(...args)
  const text = await formatResult(await result)
  return { title: result instanceof Promise ? 'Promise resolved' : 'Returned', lines: [{ text }] }
}

function update(updater: Mapper, args: readonly unknown[]): { title: string; lines: Line[] } {
  const before = snapshotOf(args[0])
  const result = updater(...args)
  const lines = changedLines(before, snapshotOf(result))
  if (result !== args[0]) return { title: 'Returned a new object', lines }
  return { title: lines.some(({ mark }) => mark) ? 'Target updated in place' : 'Returned the target', lines }
}

async function parse(parser: Parser<unknown>, input: unknown, parameters: readonly string[]): Promise<Outcome> {
  const { value, issues } = parser.safe(input)
  if (!issues) return { kind: 'value', title: 'Returned', lines: [{ text: await formatResult(value) }] }
  const placed = issues.map((issue) => ({ ...issue, argument: 0 }))
  return listIssues(counted(issues.length, 'issue'), placed, parameters)
}

function listIssues(title: string, issues: readonly InputIssue[], parameters: readonly string[]): Outcome {
  const lines = issues.map(({ argument, path, message }) => {
    const steps = path.map((key) => (typeof key === 'number' ? `[${key}]` : `.${key}`))
    return `${parameters[argument]}${steps.join('')}: ${message}`
  })
  return { kind: 'failed', title, text: lines.join('\n'), issues }
}

function counted(amount: number, noun: string): string {
  return `${amount} ${noun}${amount === 1 ? '' : 's'}`
}

/** The input goes at the end of the module, where it can use the module's classes and enums. */
async function loadSample({ script, name, input }: Job): Promise<Sample> {
  const isVariable = name !== 'default' && /^[\p{ID_Start}$_][\p{ID_Continue}$]*$/u.test(name)
  const variable = isVariable ? `typeof ${name} === 'function' ? ${name} : undefined` : 'undefined'
  const sample = stripTypes(`export const $sample = { mapper: ${variable}, args: [${input}\n] }`)
  const url = URL.createObjectURL(new Blob([`${script}\n;${sample}`], { type: 'text/javascript' }))
  send('started')
  const module = (await import(/* @vite-ignore */ url)) as { $sample: Sample } & Record<string, unknown>
  const { mapper, args } = module.$sample
  const parserOf = (argument: number) => module[checkNameOf(name, argument)] as Parser<unknown> | undefined
  return { mapper: name === 'default' ? module.default : mapper, args, parserOf }
}

function syntaxErrorIn(input: string): string | undefined {
  try {
    stripTypes(`[${input}\n]`)
    return undefined
  } catch (error) {
    return (error as Error).message
  }
}

function describeError(error: unknown): Outcome {
  if (isMappingError(error)) {
    const details = `field: ${formatValue(error.field)}\nvalue: ${formatValue(error.value)}`
    return { kind: 'failed', title: error.name, text: `${error.message}\n\n${details}` }
  }
  return error instanceof Error
    ? { kind: 'failed', title: error.name, text: error.message }
    : { kind: 'failed', title: 'Thrown', text: formatValue(error) }
}
