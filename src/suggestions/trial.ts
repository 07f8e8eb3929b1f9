// The checker knows only the text that the user wrote. So an edited config is parsed by itself, and each expression in
// it is replaced by the one of the real config that it was made from.
import { readConfigText } from '../analyze/config-syntax.js'
import { ParseFailure } from '../analyze/parse.js'
import type { CallSyntax, ConfigSyntax, EntrySyntax } from '../analyze/syntax.js'
import { type CallSite, type ConfigValue, fromSyntax } from '../config/config-value.js'
import type { Edit } from '../diagnostics/diagnostic.js'
import { mapTogether } from '../support/collections.js'
import type { Span } from '../support/place.js'
import { applyEdits } from './text-edits.js'

export interface EditedCall {
  readonly call: CallSyntax
  /** The expressions that the edits have added, such as `base.fields`. */
  readonly standIns?: ReadonlyMap<ConfigSyntax, ConfigValue>
}

const STEP = /\.([\w$]+)|\['([^'\\]*)'\]/g

/** The call as it would be after edits to its config. Gives nothing if they add a name that the config does not have. */
export async function editedCall(edits: readonly Edit[], site: CallSite): Promise<EditedCall | undefined> {
  const { call } = site
  const start = call.config?.start ?? call.end - 1
  const moved = edits.map((edit) => ({ ...edit, start: edit.start - start, end: edit.end - start }))
  const text = applyEdits(site.text.slice(start, call.end - 1), moved)
  let parsed: ConfigSyntax | undefined
  try {
    parsed = readConfigText(text, site.file)
  } catch (error) {
    // A function's name in a message may be cut short, and `super` needs its class.
    if (error instanceof ParseFailure) return undefined
    throw error
  }
  if (!parsed) return { call: { ...call, config: undefined, slots: [] } }

  const textOf = (span: Span): string => site.text.slice(span.start, span.end)
  const entries = call.slots.flatMap((slot) => (slot.kind === 'object' ? slot.entries : []))
  const keys = entries.flatMap((entry) => (entry.kind === 'computed' ? entry.key : []))
  const original = <Part extends Span>(span: Span, parts: readonly Part[]): Part | undefined => {
    const code = text.slice(span.start, span.end)
    const offset = start + offsetBefore(span.start, moved)
    return parts
      .filter((part) => part.end - part.start === code.length && textOf(part) === code)
      .sort((a, b) => Math.abs(a.start - offset) - Math.abs(b.start - offset))[0]
  }
  const standIns = new Map<ConfigSyntax, ConfigValue>()
  const nowhere = { start: call.callee.start, end: call.callee.end }
  let isWhole = true

  const rebuild = async (syntax: ConfigSyntax): Promise<ConfigSyntax> => {
    const old = original(syntax, call.slots)
    if (old) return old
    const made = { ...syntax, ...nowhere, slot: call.slots.length + syntax.slot }
    switch (made.kind) {
      case 'object':
        return { ...made, entries: await mapTogether(made.entries, rebuildEntry) }
      case 'list':
        return {
          ...made,
          items: await mapTogether(made.items, async (it) => ({ ...it, value: await rebuild(it.value) })),
        }
      case 'function':
        isWhole &&= made.returns !== undefined
        return { ...made, returns: made.returns && (await rebuild(made.returns)) }
      case 'expression': {
        const value = await valueNamed(text.slice(syntax.start, syntax.end), site)
        if (value) standIns.set(made, value)
        else isWhole = false
        return made
      }
      default:
        return made
    }
  }
  const rebuildEntry = async (entry: EntrySyntax): Promise<EntrySyntax> => {
    const rebuilt = {
      ...entry,
      at:
        original(
          entry.at,
          entries.map(({ at }) => at),
        ) ?? nowhere,
      value: await rebuild(entry.value),
    }
    return rebuilt.kind === 'computed' ? { ...rebuilt, key: original(rebuilt.key, keys) ?? nowhere } : rebuilt
  }

  const config = await rebuild(parsed)
  return isWhole ? { call: { ...call, config, slots: slotsIn(config) }, standIns } : undefined
}

function slotsIn(syntax: ConfigSyntax): ConfigSyntax[] {
  const parts = syntax.kind === 'object' ? syntax.entries : syntax.kind === 'list' ? syntax.items : []
  return [syntax, ...parts.flatMap(({ value }) => slotsIn(value))]
}

/** Where a place of the edited text was before the edits. */
function offsetBefore(offset: number, edits: readonly Edit[]): number {
  return edits.reduce(
    (at, { start, end, text }) => (start < at ? Math.max(start, at - text.length + end - start) : at),
    offset,
  )
}

/** The value of `base.fields.total`, where the config has `base`. */
async function valueNamed(code: string, site: CallSite): Promise<ConfigValue | undefined> {
  const root = site.call.slots.find(({ kind, start, end }) => {
    const isPrefix = kind === 'expression' && code.startsWith(site.text.slice(start, end))
    return isPrefix && /^[.[]/.test(code.slice(end - start))
  })
  let value = root && fromSyntax(root, site)
  for (const [, name, quoted] of root ? code.slice(root.end - root.start).matchAll(STEP) : [])
    value = (await value?.entries())?.find(({ key }) => key === (name ?? quoted))?.value
  return value
}
