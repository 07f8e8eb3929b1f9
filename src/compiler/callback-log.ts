import type { Extension } from '../api/plugin-options.js'
import type { EmitOptions } from '../emit/preamble.js'

type Callback = (...args: never[]) => unknown

/** A callback's name, its arguments, and its answer as JSON. */
export type LoggedCall = readonly [name: string, args: readonly unknown[], answer: string]

export interface Callbacks {
  readonly extensions: readonly Extension[]
  readonly helperSpecifier: EmitOptions['helperSpecifier']
}

const HOOKS = ['accessor', 'opaque', 'builder', 'enumMember', 'enumFallback'] as const

/**
 * The text of a function does not tell what it answers, since it may close over anything. So the cache keeps each
 * question that a module put to the user's and the host's functions, and a hit has to get the same answers again.
 */
export class CallbackLog {
  /** The callbacks to compile with. They note each call. */
  readonly callbacks: Callbacks
  readonly #originals = new Map<string, Callback>()
  readonly #calls = new Map<string, LoggedCall>()

  constructor({ extensions, helperSpecifier }: Callbacks) {
    this.callbacks = {
      extensions: extensions.map((extension, index) => this.#wrapExtension(extension, `${index} ${extension.name}`)),
      helperSpecifier: helperSpecifier && this.#wrap('helperSpecifier', helperSpecifier),
    }
  }

  /** Which callbacks there are. One that was not there has been asked nothing. */
  get names(): string[] {
    return [...this.#originals.keys()]
  }

  get calls(): LoggedCall[] {
    return [...this.#calls.values()]
  }

  agreesWith(calls: readonly LoggedCall[]): boolean {
    try {
      return calls.every(([name, args, answer]) => asText(this.#originals.get(name)!(...(args as never[]))) === answer)
    } catch {
      // Compiling reports it, with the extension's name.
      return false
    }
  }

  #wrapExtension(extension: Extension, label: string): Extension {
    const wrapAll = (owner: object, keys: readonly string[], prefix: string): Record<string, Callback> => {
      const functions = owner as Record<string, Callback | undefined>
      const given = keys.filter((key) => functions[key])
      return Object.fromEntries(given.map((key) => [key, this.#wrap(`${prefix} ${key}`, functions[key]!.bind(owner))]))
    }
    const { name, renames = {} } = extension
    const wrapped = {
      ...wrapAll(extension, HOOKS, label),
      renames: wrapAll(renames, Object.keys(renames), `${label} renames`),
    }
    return { ...(wrapped as Partial<Extension>), name }
  }

  #wrap<Original extends Callback>(name: string, original: Original): Original {
    this.#originals.set(name, original)
    return ((...args) => {
      const answer = original(...args)
      this.#calls.set(name + JSON.stringify(args), [name, args, asText(answer)])
      return answer
    }) as Original
  }
}

/** `null` and `undefined` are different answers. */
function asText(answer: unknown): string {
  return JSON.stringify({ answer })
}
