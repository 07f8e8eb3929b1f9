import type { Extension, NamedType } from '../api/plugin-options.js'
import { extensionFailed } from '../diagnostics/config-problems.js'
import { decapitalize } from '../support/names.js'
import type { Shape } from '../types/shape.js'
import { MatchingStopped } from '../diagnostics/stopped.js'

type Hook = Exclude<keyof Extension, 'name' | 'renames'>
type Answer<Name extends Hook> = ReturnType<NonNullable<Extension[Name]>>

export interface Accessor {
  readonly kind: 'get' | 'set' | 'has' | 'add'
  readonly field: string
}

export function namedTypeOf(shape: Shape): NamedType {
  return shape.named ?? { name: '', file: '' }
}

/** The user's extensions, with the built-in conventions behind them. */
export class Conventions {
  readonly #extensions: readonly Extension[]

  constructor(extensions: readonly Extension[]) {
    this.#extensions = extensions
  }

  ask<Name extends Hook>(hook: Name, ...args: Parameters<NonNullable<Extension[Name]>>): Answer<Name> | undefined {
    for (const extension of this.#extensions) {
      const asked = extension[hook] as ((...args: unknown[]) => Answer<Name>) | undefined
      const answer = asked && guarded(extension, hook, () => asked.apply(extension, args))
      if (answer !== undefined) return answer
    }
    return undefined
  }

  isOpaque(shape: Shape): boolean {
    return shape.named !== undefined && this.ask('opaque', shape.named) === true
  }

  /** `false` is an extension's no, which rules out a fluent setter too. */
  accessor(name: string, parameterCount: number, owner: Shape): Accessor | false | undefined {
    const answer = this.ask('accessor', { name, parameterCount, owner: namedTypeOf(owner) })
    if (answer !== undefined) return answer
    const [, prefix, rest] = /^(get|is|has|set|add)([A-Z].*)$/.exec(name) ?? []
    if (!prefix || parameterCount !== (prefix === 'set' || prefix === 'add' ? 1 : 0)) return undefined
    return { kind: prefix === 'is' ? 'get' : (prefix as Accessor['kind']), field: decapitalize(rest!) }
  }

  get hasAccessors(): boolean {
    return this.#extensions.some((extension) => extension.accessor !== undefined)
  }

  get renameNames(): string[] {
    return this.#extensions.flatMap((extension) => Object.keys(extension.renames ?? {}))
  }

  rename(name: string, member: string): string {
    const extension = this.#extensions.find(({ renames }) => renames && Object.hasOwn(renames, name))
    return extension ? guarded(extension, `renames.${name}`, () => extension.renames![name]!(member)) : member
  }
}

function guarded<Result>(extension: Extension, hook: string, ask: () => Result): Result {
  try {
    return ask()
  } catch (cause) {
    const reason = cause instanceof Error ? cause.message : String(cause)
    throw new MatchingStopped(extensionFailed(extension.name, hook, reason))
  }
}
