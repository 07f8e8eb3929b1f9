// A fix is named once, as data. Its words are printed from that, and `suggestions/` makes the edits from it.
import type { Code } from './codes.js'
import type { Subject } from './subject.js'
import { nearest } from './suggest.js'
import { keyOf, listOf, quote } from './wording.js'

/** Options to merge into a config. A text is code, and a list holds the code of the entries to add. */
export interface Settings {
  readonly [name: string]: Setting
}

export type Setting = string | readonly string[] | Settings

export type Change =
  | { readonly kind: 'set'; readonly settings: Settings }
  /** Takes these options out of the object that the keys `within` lead to, or with `entry` one entry out of their list. */
  | {
      readonly kind: 'remove'
      readonly within: readonly string[]
      readonly names: readonly string[]
      readonly entry?: string
    }
  /** Corrects a key, a text or one step of a path, in the part of the config that the diagnostic lies on. */
  | { readonly kind: 'correct'; readonly written: string; readonly meant: string; readonly side?: 'key' | 'value' }
  /** Removes the entry that the diagnostic lies on, if it has one of these keys. */
  | { readonly kind: 'drop'; readonly keys: readonly string[] }
  /** Moves what that entry holds into a later one with the same key. */
  | { readonly kind: 'join' }
  /** Puts a rule for `path` in the place of the one for `key`. */
  | { readonly kind: 'swap'; readonly key: string; readonly path: string; readonly settings: Settings }
  | { readonly kind: 'async' }
  | { readonly kind: 'context'; readonly type: string; readonly owner: string }

/** One way to mend a problem. */
export interface Advice {
  /** A line of the fix. It is empty for a suggestion that another line covers. */
  readonly words: string
  /** Missing where the user has to fill something in. */
  readonly change?: Change
  readonly title?: string
  /** The line to show if the change proves not to help. Without it, the line is left out. */
  readonly otherwise?: string
  /** The words before the code. Equal for the same fix in two places. */
  readonly lead?: string
  /** What to do in a type that holds itself, where a rule for a path reaches only one level. */
  readonly atAnyDepth?: Advice
  /** Its suggestion comes first. */
  readonly isPreferred?: boolean
  /** It needs no trial. */
  readonly isCertain?: boolean
  /** It is shown only once a trial has proved it. */
  readonly isTentative?: boolean
  /** It brings out problems with this code, and the first advice of each then belongs to it. */
  readonly completedBy?: Code
}

const MOST_CHOICES = 5

type Line = Advice | string | false | undefined

export function advise(...lines: Line[]): { fix: string; advice: Advice[] } {
  const advice = lines.flatMap((line) => (typeof line === 'string' ? { words: line } : line || []))
  return { fix: fixOf(advice.map(({ words }) => words)), advice }
}

export function fixOf(lines: readonly string[]): string {
  return withoutOr([...new Set(lines)].filter(Boolean).join('\n'))
}

function withoutOr(words: string): string {
  return words.replace(/^Or,? (.)/, (_, first: string) => first.toUpperCase())
}

/** Options of the mapper. */
export function setting(lead: string, settings: Settings): Advice {
  const code = printEntries(settings, []).join(', ')
  return { lead, words: `${lead}:  ${code}`, title: `${withoutOr(lead)}: ${code}`, change: { kind: 'set', settings } }
}

/** Options of the subject's field, or of the mapper when the subject is its own result. */
export function settingOn({ path, part }: Pick<Subject, 'path' | 'part'>, lead: string, options: Settings): Advice {
  const placed = part === 'key' ? { keys: options } : options
  return setting(lead, path === '' ? placed : { fields: { [path]: placed } })
}

export function mappingFrom({ path }: Subject, lead: string, source: string): Advice {
  return settingOn({ path }, lead, { from: quote(source) })
}

export function ignoring({ path }: Pick<Subject, 'path'>, lead = 'Or leave it out'): Advice {
  const atAnyDepth = setting(lead, { ignore: [quote(`**.${path.split('.').at(-1)}`)] })
  return { ...settingOn({ path }, lead, { ignore: 'true' }), atAnyDepth }
}

export function silencing(lead: string, code: Code): Advice {
  return { ...setting(lead, { report: { [code]: "'off'" } }), isCertain: true }
}

export function tentative(advice: Advice, otherwise?: string): Advice {
  return { ...advice, isTentative: true, otherwise }
}

/** A suggestion with no line of its own. */
export function unspoken(advice: Advice): Advice {
  return { ...advice, words: '', otherwise: undefined }
}

/** One line shows the first, and each is a suggestion. */
export function choices([first, ...others]: readonly Advice[]): ReturnType<typeof advise> {
  return advise(
    first && { ...first, otherwise: first.otherwise ?? first.words },
    ...others.slice(0, MOST_CHOICES - 1).map(unspoken),
  )
}

/** Words that stay, whether or not the change can be made. */
export function saying(words: string, title: string, change: Change): Advice {
  return { words, title, change, otherwise: words }
}

export function correcting(words: string, written: string, meant: string, side?: 'key' | 'value'): Advice {
  return saying(words, `Change ${quote(written)} to ${quote(meant)}`, { kind: 'correct', written, meant, side })
}

export function dropping(key: string): Advice {
  return { words: '', title: `Remove ${quote(key)}`, change: { kind: 'drop', keys: [key] } }
}

/** For a name that is not among the known ones. */
export function choose(name: string, known: readonly string[], side?: 'key' | 'value'): Advice {
  const meant = nearest(name, known)
  if (meant !== undefined) return correcting(`Did you mean ${quote(meant)}?`, name, meant, side)
  return { words: known.length > 0 ? `Use ${listOf(known.map(quote), 'or')}.` : 'Remove it.' }
}

export function isList(setting: Setting): setting is readonly string[] {
  return Array.isArray(setting)
}

/** `keys` lead from the top of a config to the rule for one field. */
export function isRule(keys: readonly string[]): boolean {
  return keys.length === 2 && keys[0] === 'fields'
}

/** `keys` lead from the top of the config to the setting. */
export function printSetting(setting: Setting, keys: readonly string[]): string {
  if (typeof setting === 'string') return setting
  if (isList(setting)) return `[${setting.join(', ')}]`
  const { from, ...others } = setting
  if (isRule(keys) && typeof from === 'string' && Object.keys(others).length === 0) return from
  return `{ ${printEntries(setting, keys).join(', ')} }`
}

function printEntries(settings: Settings, keys: readonly string[]): string[] {
  return Object.entries(settings).map(([key, value]) => `${keyOf(key)}: ${printSetting(value, [...keys, key])}`)
}

/** Lists are joined, and elsewhere `later` wins. */
export function mergeSettings(earlier: Settings, later: Settings): Settings {
  const merged = Object.entries(later).map(([key, value]): [string, Setting] => {
    const old = Object.hasOwn(earlier, key) ? earlier[key]! : ''
    if (typeof old === 'string' || typeof value === 'string') return [key, value]
    if (isList(old) || isList(value))
      return [key, isList(old) && isList(value) ? [...new Set([...old, ...value])] : value]
    return [key, mergeSettings(old, value)]
  })
  return { ...earlier, ...Object.fromEntries(merged) }
}
