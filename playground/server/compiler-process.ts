import { type ChildProcess, fork } from 'node:child_process'
import { fileURLToPath } from 'node:url'
import type { Compilation } from '../protocol.ts'

const TIME_LIMIT_SECONDS = 30

type Answer = { readonly compilation: Compilation } | { readonly failure: string }

/** Keeps the compiler in a process of its own, so that text which hangs or crashes it does not end the server. */
export class CompilerProcess {
  #child: ChildProcess | undefined
  #turn: Promise<unknown> = Promise.resolve()

  start(): ChildProcess {
    if (!this.#child?.connected)
      this.#child = fork(fileURLToPath(new URL('compiler-child.js', import.meta.url)), { execArgv: [] })
    return this.#child
  }

  stop(): void {
    this.#child?.kill('SIGKILL')
    this.#child = undefined
  }

  /** Texts take turns, since each stands in for the same file. */
  async compile(text: string): Promise<Compilation> {
    const asked = this.#turn.then(() => this.#ask(text))
    this.#turn = asked
    const answer = await asked
    if ('failure' in answer) throw new Error(answer.failure)
    return answer.compilation
  }

  #ask(text: string): Promise<Answer> {
    const child = this.start()
    return new Promise((resolve) => {
      const settle = (answer: Answer): void => {
        clearTimeout(timer)
        child.off('message', settle).off('exit', onCrash).off('error', onCrash)
        resolve(answer)
      }
      const giveUp = (failure: string): void => {
        settle({ failure })
        this.stop()
      }
      const onCrash = (): void => giveUp('The compiler stopped on this text. It starts again with your next edit.')
      const onTimeout = (): void => giveUp(`The compiler gave no answer in ${TIME_LIMIT_SECONDS} seconds.`)
      const timer = setTimeout(onTimeout, TIME_LIMIT_SECONDS * 1000)
      child.on('message', settle).on('exit', onCrash).on('error', onCrash).send(text)
    })
  }
}
