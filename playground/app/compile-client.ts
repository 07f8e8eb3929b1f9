import { type Compilation, COMPILE_PATH } from '../protocol.ts'

export interface Answer extends Compilation {
  /** The server was not reached, so it is worth asking again. */
  readonly isUnanswered?: boolean
}

/** Never rejects: a request that fails comes back as a problem at the top of the module. */
export async function requestCompilation(text: string): Promise<Answer> {
  try {
    const response = await fetch(COMPILE_PATH, { method: 'POST', body: text })
    if (response.ok) return (await response.json()) as Compilation
    return failure(await response.text(), 'Undo the last change, or try a smaller module.')
  } catch {
    return { ...failure('The server does not answer.', 'Start it again:  npm run playground'), isUnanswered: true }
  }
}

function failure(message: string, fix: string): Compilation {
  const problem = { severity: 'error', code: 'playground', message, fix, start: 0, end: 0 } as const
  return { code: undefined, problems: [problem], mappers: [] }
}
