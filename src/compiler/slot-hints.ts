import type { CallSyntax, ConfigSyntax } from '../analyze/syntax.js'
import { capitalize } from '../plan/conventions.js'

const VERBS = new Map([
  ['using', 'convert'],
  ['when', 'has'],
  ['default', 'default'],
  ['value', 'fixed'],
])

/** A name for each expression of a config: its own if it is one, else one from the field that it is for. */
export function slotHints({ config }: CallSyntax, text: string): Map<number, string> {
  const hints = new Map<number, string>()
  const name = (syntax: ConfigSyntax, keys: readonly string[]): void => {
    const own = /^(?:[\w$]+\.#?)*([A-Za-z_$][\w$]*)$/.exec(text.slice(syntax.start, syntax.end))?.[1]
    const [first = 'config', field, ...options] = keys
    const described =
      first === 'fields' && field
        ? `${VERBS.get(options.at(-1) ?? '') ?? 'get'}${capitalize(field)}`
        : first === 'default'
          ? 'fallback'
          : first
    hints.set(syntax.slot, own && own !== 'this' ? own : described)
    if (syntax.kind === 'list') for (const { value } of syntax.items) name(value, keys)
    if (syntax.kind === 'object')
      for (const entry of syntax.entries) name(entry.value, entry.kind === 'named' ? [...keys, entry.key] : keys)
  }
  if (config) name(config, [])
  return hints
}
