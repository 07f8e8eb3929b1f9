// The code that reads the keys of a form that start with one name. `runtime/form-reading.ts` does the work.
import { array, call, constant, construct, global, helper, lambda } from '../emit/build.js'
import type { Expr } from '../emit/code.js'
import { escapeForRegExp } from '../formats/pattern.js'
import type { Blame } from '../match/mapping.js'
import type { BranchAccess, Layout } from '../model/forms.js'
import { capitalize, looseName } from '../support/names.js'
import { blameOf } from './context.js'
import { ISSUES } from './issues.js'

const ITEMS = String.raw`^(?:$|[.[][\d\]-])`
/** What is left of a key that counts towards a value of each layout. */
const RESTS = { value: '^$', form: '[^]', entries: '[^]', list: ITEMS, oneOrMany: ITEMS, optional: '^' }

const pattern = (source: string): Expr => ({ kind: 'pattern', source, flags: '' })

export function lowerBranch(object: Expr, access: BranchAccess, blame: Blame, isParsed: boolean): Expr {
  const isRecord = access.from === 'record' || access.from === 'query'
  const entries = isRecord ? helper('recordEntries', object, ...(isParsed ? [ISSUES] : [])) : entriesOf(object, access)
  const reader = readerOf(access.layout, access)
  const checked = isRecord && isParsed ? helper('soundReader', ISSUES, reader) : reader
  return call(checked, branchOf(entries, access, blame), ...blameOf(blame))
}

function branchOf(entries: Expr, { key, from, isLoose, flatFields }: BranchAccess, blame: Blame): Expr {
  if (key === undefined) return helper('wholeBranch', entries)
  // `Headers` lists its names in small letters.
  const name = from === 'Headers' ? key.toLowerCase() : key
  const nested = isLoose
    ? helper('looseBranch', entries, constant(name), ...blameOf(blame))
    : helper('branchOf', entries, constant(name))
  const fields = flatFields?.map((field) => constant(looseName(field)))
  return fields ? helper('withFlatKeys', nested, entries, prefixOf(name, isLoose), array(fields)) : nested
}

function entriesOf(object: Expr, { from, layout }: BranchAccess): Expr {
  const given = layout.kind === 'optional' ? layout.item : layout
  const isJoined = from === 'Headers' && given?.kind === 'list' && given.item.kind === 'value'
  return helper(isJoined ? 'headerItems' : 'formEntries', object)
}

/** A name at the start of a key, up to the next word: `db` in `dbHost` and `DB_` in `DB_HOST`, but not in `DBUS`. */
function prefixOf(name: string, isLoose = false): Expr {
  const anyOf = (...spellings: string[]): string => `(?:${[...new Set(spellings)].map(escapeForRegExp).join('|')})`
  if (!isLoose) return pattern(`^${anyOf(name, capitalize(name))}(?:[_-]+|(?=[A-Z]))`)
  const gap = String.raw`[\s_-]`
  const letters = Array.from(looseName(name), (letter) => `${gap}*${anyOf(letter, letter.toUpperCase())}`)
  return pattern(`^${letters.join('')}(?:${gap}+|(?<![A-Z])(?=[A-Z])|(?=[A-Z][a-z]))`)
}

function readerOf(layout: Layout, access: BranchAccess): Expr {
  const { from, skipsBlank = false } = access
  switch (layout.kind) {
    case 'value':
      return helper('valueReader', constant(layout.expected), constant(skipsBlank))
    case 'form':
      return from === 'record' || from === 'query'
        ? helper('recordReader', constant(from === 'query'))
        : helper('formReader', lambda([], construct(global(from))))
    case 'optional': {
      const { item } = layout
      const rests = pattern(RESTS[(item ?? layout).kind])
      return helper('optionalReader', rests, constant(skipsBlank), ...(item ? [readerOf(item, access)] : []))
    }
    case 'oneOrMany':
      return helper('oneOrManyReader', readerOf(layout.item, access))
    default:
      return helper(`${layout.kind}Reader`, readerOf(layout.item, access), constant(layout.item.kind === 'value'))
  }
}
