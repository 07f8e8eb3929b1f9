import { bindingKey } from '../analyze/bindings.js'
import { parse, type Parsed, walk } from '../analyze/parse.js'
import { remember } from '../support/collections.js'
import { type Callbacks, callbacksOf } from './callback-types.js'
import type { Script } from './components.js'

export type Identifier = Parameters<typeof bindingKey>[0]

/** What typed output needs to know of a module, so that it passes the checker and reads well. Plain output does without. */
export class TypedModule {
  readonly parsed: Parsed
  readonly callbacks: Callbacks
  /** Where each binding occurs, by its name and then by its key. */
  readonly #uses = new Map<string, Map<string, number[]>>()

  constructor({ text, file }: Script) {
    this.parsed = parse(text, file)
    this.callbacks = callbacksOf(this.parsed)
    walk(this.parsed.module, (node) => {
      // A property's name has no scope.
      if (node.type !== 'Identifier' || !('ctxt' in node) || !node.ctxt) return
      const identifier = node as object as Identifier
      const bindings = remember(this.#uses, identifier.value, () => new Map<string, number[]>())
      remember(bindings, bindingKey(identifier), (): number[] => []).push(this.parsed.spanOf(node).start)
    })
  }

  usesOf(name: Identifier): readonly number[] {
    return this.#uses.get(name.value)?.get(bindingKey(name)) ?? []
  }

  /** The local name of an existing import, unless some scope of the module shadows it. */
  importedAs = (specifier: string, exported: string): string | undefined => {
    for (const item of this.parsed.module.body) {
      if (item.type !== 'ImportDeclaration' || item.typeOnly || item.source.value !== specifier) continue
      const found = item.specifiers.find((each) =>
        each.type === 'ImportSpecifier'
          ? !each.isTypeOnly && (each.imported ?? each.local).value === exported
          : each.type === 'ImportDefaultSpecifier' && exported === 'default',
      )
      if (found && this.#uses.get(found.local.value)?.size === 1) return found.local.value
    }
    return undefined
  }

  /** The start of the line after the statement before the one at `offset`, so that comments stay with their own. */
  lineBefore(offset: number): number | undefined {
    const { module, spanOf, text } = this.parsed
    const previous = module.body.map(spanOf).findLast(({ end }) => end <= offset)
    const rest = previous && /^[ \t]*(?:\/\/.*)?\r?\n/.exec(text.slice(previous.end))?.[0]
    return previous && rest ? previous.end + rest.length : undefined
  }
}
