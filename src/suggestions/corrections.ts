// The changes to what a config already says: a misspelt name, and a rule that has to go.
import type { ConfigSyntax, EntrySyntax } from '../analyze/syntax.js'
import type { CallSite } from '../config/config-value.js'
import { type Change, printSetting } from '../diagnostics/advice.js'
import type { Edit } from '../diagnostics/diagnostic.js'
import { keyOf, quote } from '../diagnostics/wording.js'
import type { Span } from '../support/place.js'
import { append, type Container, remove, replace, spansIn } from './text-edits.js'

type ObjectSyntax = Extract<ConfigSyntax, { kind: 'object' }>
type Named = Extract<EntrySyntax, { kind: 'named' }>

const isWithin = (inner: Span, outer: Span): boolean => inner.start >= outer.start && inner.end <= outer.end

function namedIn(syntax: ConfigSyntax | undefined): Named[] {
  return syntax?.kind === 'object' ? syntax.entries.filter((entry) => entry.kind === 'named') : []
}

function valueAt(syntax: ConfigSyntax | undefined, key: string): ConfigSyntax | undefined {
  return namedIn(syntax).findLast((entry) => entry.key === key)?.value
}

/** `'adress.city'` becomes `'address.city'`. */
function corrected(text: string, written: string, meant: string): string | undefined {
  const at = `.${text}.`.indexOf(`.${written}.`)
  return at < 0 ? undefined : text.slice(0, at) + meant + text.slice(at + written.length)
}

export function correctionEdits(
  { written, meant, side }: Extract<Change, { kind: 'correct' }>,
  at: Span,
  { call: { slots }, text }: CallSite,
): Edit[] | undefined {
  const blamed = slots.flatMap(namedIn).find((entry) => entry.at.start === at.start)
  const region = blamed ? { start: blamed.start, end: blamed.value.end } : at
  for (const object of side === 'value' ? [] : slots) {
    for (const entry of namedIn(object)) {
      const key = isWithin(entry.at, region) ? corrected(entry.key, written, meant) : undefined
      if (key === undefined) continue
      if (valueAt(object, key)) return undefined
      const isShorthand = entry.value.start === entry.at.start
      return [replace(entry.at, isShorthand ? `${keyOf(key)}: ${entry.key}` : keyOf(key))]
    }
  }
  for (const slot of side === 'key' ? [] : slots) {
    if (slot.kind !== 'literal' || typeof slot.value !== 'string' || !isWithin(slot, region)) continue
    const value = corrected(slot.value, written, meant)
    if (value !== undefined) return [replace(slot, text[slot.start] === '"' ? JSON.stringify(value) : quote(value))]
  }
  return undefined
}

/** The object whose entry has its key at this place, and that entry's position. */
function entryAt(at: Span, { call }: CallSite): [ObjectSyntax, number] | undefined {
  for (const slot of call.slots) {
    if (slot.kind !== 'object') continue
    const index = slot.entries.findIndex((entry) => entry.kind !== 'spread' && entry.at.start === at.start)
    if (index >= 0) return [slot, index]
  }
  return undefined
}

export function dropEdits(keys: readonly string[], at: Span, site: CallSite): Edit[] | undefined {
  const [object, index] = entryAt(at, site) ?? []
  const entry = object?.entries[index!]
  if (entry) return entry.kind !== 'named' || keys.includes(entry.key) ? removeFrom(object!, [index!], site) : undefined
  return removalEdits({ kind: 'remove', within: [], names: ['ignore'], entry: `'${keys[0]}'` }, site)
}

/** Where both have a key, the later one's entry stays, since that is the one in force. */
export function joinEdits(at: Span, site: CallSite): Edit[] | undefined {
  const [object, index] = entryAt(at, site) ?? []
  const entry = object?.entries[index!]
  if (!object || entry?.kind !== 'named') return undefined
  const [from, to] = [entry.value, valueAt(object, entry.key)] as [Container, Container]
  if (from.kind === 'list' && from.items.some(({ spread }) => spread)) return undefined
  const textsIn = (container: Container): string[] =>
    spansIn(container).map(({ start, end }) => site.text.slice(start, end))
  const isOverruled = (each: EntrySyntax | undefined): boolean => each?.kind === 'named' && !!valueAt(to, each.key)
  const moved = textsIn(from).filter(
    (code, position) => !textsIn(to).includes(code) && !(from.kind === 'object' && isOverruled(from.entries[position])),
  )
  return [...remove(site.text, object, [index!]), ...append(site.text, to, moved)]
}

export function swapEdits(
  { key, path, settings }: Extract<Change, { kind: 'swap' }>,
  { call }: CallSite,
): Edit[] | undefined {
  const fields = valueAt(call.config, 'fields')
  const entry = namedIn(fields).findLast((each) => each.key === key)
  if (entry?.value.kind !== 'literal' || valueAt(fields, path)) return undefined
  return [replace(entry.at, keyOf(path)), replace(entry.value, printSetting(settings, []))]
}

export function removalEdits(
  { within, names, entry }: Extract<Change, { kind: 'remove' }>,
  site: CallSite,
): Edit[] | undefined {
  const { config } = site.call
  const owner = within.reduce(valueAt, config)
  if (owner?.kind !== 'object') return undefined
  if (entry === undefined) {
    const gone = owner.entries.flatMap((each, index) =>
      each.kind === 'named' && names.includes(each.key) ? index : [],
    )
    return gone.length >= names.length ? removeFrom(owner, gone, site) : undefined
  }
  const value = valueAt(owner, names[0]!)
  const isEntry = (each: ConfigSyntax): boolean =>
    (each.kind === 'literal' ? `'${String(each.value)}'` : site.text.slice(each.start, each.end)) === entry
  const list = value?.kind === 'function' ? value.returns : value
  if (list?.kind !== 'list')
    return value && isEntry(value) ? removalEdits({ kind: 'remove', within, names }, site) : undefined
  const index = list.items.findIndex((item) => !item.spread && isEntry(item.value))
  return index < 0 ? undefined : removeFrom(list, [index], site)
}

/** What would be left empty goes too, unless even an empty rule says something: it can hide an inherited one. */
function removeFrom(container: Container, gone: readonly number[], site: CallSite): Edit[] {
  const { config, slots } = site.call
  const isAlone =
    config?.kind === 'object' &&
    config.entries.every((each) => each.kind === 'named' && !['extends', 'inverseOf', 'explicit'].includes(each.key))
  const hasComment = /\/[/*]/.test(site.text.slice(container.start, container.end))
  if (isAlone && !hasComment && gone.length === spansIn(container).length) {
    for (const slot of slots) {
      if (slot.kind !== 'object') continue
      const index = slot.entries.findIndex(({ value }) => value === container)
      if (index >= 0) return removeFrom(slot, [index], site)
    }
    const rest = /^\s*,?\s*\)$/.test(site.text.slice(container.end, site.call.end))
    if (container === config && rest) return [replace({ start: container.start, end: site.call.end - 1 }, '')]
  }
  return remove(site.text, container, gone)
}
