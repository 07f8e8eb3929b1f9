// The only place where the user's code runs.
import { isMappingError } from 'mapwright'
import { stripTypes } from '../strip-types.ts'
import { formatResult, formatValue } from './format-value.ts'
import type { Job, Outcome, WorkerMessage } from './messages.ts'

interface Sample {
  readonly mapper: unknown
  readonly args: readonly unknown[]
}

const send: (message: WorkerMessage) => void = postMessage.bind(globalThis)
// The user's code cannot pass for a result.
globalThis.postMessage = () => undefined

addEventListener('message', ({ data }: MessageEvent<Job>) => void run(data).catch(describeError).then(send))

async function run(job: Job): Promise<Outcome> {
  const mistake = syntaxErrorIn(job.input)
  if (mistake) return { kind: 'failed', title: 'Bad input', text: `The sample input cannot be read: ${mistake}` }
  const { mapper, args } = await loadSample(job)
  if (typeof mapper !== 'function')
    return { kind: 'failed', title: 'Not run', text: `To run ${job.name}, assign it to a const at the top level.` }
  if (job.kind === 'updater') {
    const before = formatValue(args[0])
    return { kind: 'updated', before, text: formatValue(mapper(...args)) }
  }
  const result: unknown = mapper(...args)
  return { kind: result instanceof Promise ? 'resolved' : 'returned', text: await formatResult(await result) }
}

/** The input goes at the end of the module, where it can use the module's classes and enums. */
async function loadSample({ code, name, input }: Job): Promise<Sample> {
  const isVariable = name !== 'default' && /^[\p{ID_Start}$_][\p{ID_Continue}$]*$/u.test(name)
  const mapper = isVariable ? `typeof ${name} === 'function' ? ${name} : undefined` : 'undefined'
  const script = stripTypes(`${code}\n;export const $sample = { mapper: ${mapper}, args: [${input}\n] }`)
  const url = URL.createObjectURL(new Blob([script], { type: 'text/javascript' }))
  send('started')
  const module = (await import(/* @vite-ignore */ url)) as { $sample: Sample; default?: unknown }
  return name === 'default' ? { ...module.$sample, mapper: module.default } : module.$sample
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
