// Merges settings into a call's config. What is written out is edited in place, and anything else is spread.
import type { ConfigSyntax, EntrySyntax } from '../analyze/syntax.js'
import { type CallSite, type ConfigValue, fromSyntax } from '../config/config-value.js'
import { isList, isRule, printSetting, type Setting, type Settings } from '../diagnostics/advice.js'
import type { Edit } from '../diagnostics/diagnostic.js'
import { keyOf, quote } from '../diagnostics/wording.js'
import { mapTogether } from '../support/collections.js'
import { append, insert, replace } from './text-edits.js'

type ObjectSyntax = Extract<ConfigSyntax, { kind: 'object' }>

/** A value that is not written out in the call, and code that gives it. */
interface Held {
  /** Missing if it takes a call to get at it, which must not run twice. */
  readonly code: string | undefined
  readonly value: ConfigValue
}

class CannotMerge extends Error {}

/** Gives nothing if the settings cannot be added without a loss. */
export async function mergeEdits(settings: Settings, site: CallSite): Promise<Edit[] | undefined> {
  const { config, end } = site.call
  if (!config) return [insert(end - 1, printSetting(settings, []))]
  try {
    return await mergeInto(config, settings, [], site)
  } catch (thrown) {
    if (thrown instanceof CannotMerge) return undefined
    throw thrown
  }
}

export function isName(code: string): boolean {
  return /^[A-Za-z_$][\w$]*(?:\.#?[A-Za-z_$][\w$]*)*$/.test(code)
}

function heldAt(syntax: ConfigSyntax, site: CallSite): Held {
  const code = site.text.slice(syntax.start, syntax.end)
  return { code: isName(code) ? code : undefined, value: fromSyntax(syntax, site) }
}

async function memberOf({ code, value }: Held, key: string): Promise<Held | undefined> {
  const entry = (await value.entries())?.find((each) => each.key === key)
  return (
    entry && { code: code && (keyOf(key) === key ? `${code}.${key}` : `${code}[${quote(key)}]`), value: entry.value }
  )
}

/** An `ignore` rules out the other options of its rule, so it takes the whole rule's place. */
function replacesAll(setting: Setting, keys: readonly string[]): setting is string {
  return typeof setting === 'string' || (isRule(keys) && 'ignore' in setting)
}

async function mergeInto(syntax: ConfigSyntax, setting: Setting, keys: string[], site: CallSite): Promise<Edit[]> {
  const isUnset = syntax.kind === 'literal' && typeof syntax.value !== 'string'
  if (isUnset || replacesAll(setting, keys)) return [replace(syntax, printSetting(setting, keys))]
  if (isList(setting)) {
    const list = syntax.kind === 'function' ? syntax.returns : syntax
    if (list?.kind === 'list') return append(site.text, list, setting)
  } else if (syntax.kind === 'object') return mergeEntries(syntax, setting, keys, site)
  const [before, after] = await around(heldAt(syntax, site), setting, keys)
  return after === undefined ? [replace(syntax, before)] : [insert(syntax.start, before), insert(syntax.end, after)]
}

async function mergeEntries(object: ObjectSyntax, settings: Settings, keys: string[], site: CallSite): Promise<Edit[]> {
  const edits: Edit[] = []
  const added: string[] = []
  for (const [key, setting] of Object.entries(settings)) {
    const inner = [...keys, key]
    const { entry, held } = await lastGiving(key, object, site)
    if (entry) edits.push(...(await mergeEntry(entry, setting, inner, site)))
    else added.push(`${keyOf(key)}: ${await printOver(held, setting, inner)}`)
  }
  return [...edits, ...append(site.text, object, added)]
}

/** Of the entries that give a key, the last one counts. */
async function lastGiving(
  key: string,
  object: ObjectSyntax,
  site: CallSite,
): Promise<{ entry?: EntrySyntax; held?: Held }> {
  for (const entry of object.entries.toReversed()) {
    if (entry.kind === 'spread') {
      const held = await memberOf(heldAt(entry.value, site), key)
      if (held) return { held }
    } else if (await memberOf(heldAt({ ...object, entries: [entry] }, site), key)) return { entry }
  }
  return {}
}

async function mergeEntry(entry: EntrySyntax, setting: Setting, keys: string[], site: CallSite): Promise<Edit[]> {
  const { value, at, start } = entry
  const key = site.text.slice(at.start, at.end)
  if (value.kind === 'function' && value.methodPrefix !== undefined && !isList(setting)) {
    const [before, after] = replacesAll(setting, keys)
      ? [printSetting(setting, keys)]
      : await around(heldAt(value, site), setting, keys)
    if (after === undefined) return [replace({ start, end: value.end }, `${key}: ${before}`)]
    const opening = `${key}: ${before.replace(/using: $/, '')}`
    return [insert(start, opening), replace(at, 'using'), insert(value.end, after)]
  }
  const isShorthand = value.start === at.start
  return [...(isShorthand ? [insert(start, `${key}: `)] : []), ...(await mergeInto(value, setting, keys, site))]
}

async function printOver(held: Held | undefined, setting: Setting, keys: string[]): Promise<string> {
  if (!held || replacesAll(setting, keys)) return printSetting(setting, keys)
  const [before, after] = await around(held, setting, keys)
  if (after === undefined) return before
  if (held.code === undefined) throw new CannotMerge()
  return before + held.code + after
}

/** The code before and after a value that adds the setting to it. One text alone takes the value's place. */
async function around(held: Held, setting: Exclude<Setting, string>, keys: string[]): Promise<[string, string?]> {
  const { value } = held
  if (isList(setting)) {
    if (!(await value.items())) throw new CannotMerge()
    return ['[...', `, ${setting.join(', ')}]`]
  }
  const entries = await mapTogether(
    Object.entries(setting),
    async ([key, inner]) => `${keyOf(key)}: ${await printOver(await memberOf(held, key), inner, [...keys, key])}`,
  )
  const after = `, ${entries.join(', ')} }`
  if (await value.entries()) return ['{ ...', after]
  if (!isRule(keys)) throw new CannotMerge()
  const isFunction = await value.isFunction()
  if ('from' in setting) return [printSetting(setting, keys)]
  if (isFunction && 'using' in setting) throw new CannotMerge()
  return [isFunction ? "{ from: '.', using: " : '{ from: ', after]
}
