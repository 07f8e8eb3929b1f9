import type { CallSyntax, ConfigSyntax } from '../analyze/syntax.js'
import { capitalize } from '../support/names.js'

/** Where in a config an expression stands. */
export interface SlotPlace {
  readonly syntax: ConfigSyntax
  readonly keys: readonly string[]
  /** The object that it is a value of. */
  readonly owner: ConfigSyntax | undefined
}

const VERBS = new Map([
  ['using', 'convert'],
  ['when', 'has'],
  ['check', 'check'],
  ['default', 'default'],
  ['value', 'fixed'],
])

/** Each expression of a config, by slot. */
export function slotPlaces({ config }: CallSyntax): Map<number, SlotPlace> {
  const places = new Map<number, SlotPlace>()
  const note = (place: SlotPlace): void => {
    const { syntax, keys } = place
    places.set(syntax.slot, place)
    if (syntax.kind === 'list') for (const { value } of syntax.items) note({ ...place, syntax: value })
    if (syntax.kind !== 'object') return
    for (const entry of syntax.entries) {
      const key = entry.kind === 'named' ? [entry.key] : entry.kind === 'computed' ? [''] : []
      note({ syntax: entry.value, keys: [...keys, ...key], owner: syntax })
    }
  }
  if (config) note({ syntax: config, keys: [], owner: undefined })
  return places
}

/** A parameter name for an expression: `money.format` gives `format`, and a function for the field `total` gives `getTotal`. */
export function slotHint({ syntax, keys }: SlotPlace, text: string): string {
  const own = /^(?:[\w$]+\.#?)*([A-Za-z_$][\w$]*)$/.exec(text.slice(syntax.start, syntax.end))?.[1]
  if (own && own !== 'this') return own
  const [first = 'config', field, ...options] = keys
  if (first === 'fields' && field) return `${VERBS.get(options.at(-1) ?? '') ?? 'get'}${capitalize(field)}`
  return first === 'default' ? 'fallback' : first
}
