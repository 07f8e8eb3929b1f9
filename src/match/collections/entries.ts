import { mergeOptions } from '../../config/merge.js'
import { reaching } from '../../config/option-table.js'
import { platformOf } from '../../model/classify.js'
import { mainIndexOf } from '../../model/dictionaries.js'
import type { IndexSignature, Shape } from '../../types/shape.js'
import { primitiveOf, STRING, UNKNOWN } from '../../types/shapes.js'
import type { EntryList } from '../mapping.js'
import { copy, obeying } from '../nodes.js'
import { type Pair, type Sides, withPosition, withRules } from '../pair.js'
import { elementPair } from '../rules.js'
import { matchElement } from './elements.js'

/** Where entries come from, with the types of their keys and values. */
export interface Entries extends Omit<EntryList, 'key' | 'value'> {
  readonly key: Shape
  readonly value: Shape
}

/** The entries of a map, a record, a form or a list of pairs. */
export function entriesOf(source: Shape): Entries | undefined {
  if (source.kind === 'map') return { from: 'iterable', key: source.key(), value: source.value() }
  const platform = platformOf(source)
  if (platform === 'URLSearchParams' || platform === 'Headers') return { from: 'iterable', key: STRING, value: STRING }
  const list = source.kind === 'list' ? source : source.kind === 'object' ? source.members().iterates : undefined
  // An interface that extends an array has an index signature, but its indexes are no keys.
  const isList = source.kind === 'list' || list?.container === 'array' || platform === 'Map'
  if (list && isList) {
    const element = list.element()
    const parts =
      element.kind === 'tuple' && ['array', 'set', 'iterable', 'iterator'].includes(list.container)
        ? element.elements()
        : []
    if (parts.length !== 2 || parts.some(({ arity }) => arity !== 'required')) return undefined
    return { from: list.container === 'array' ? 'array' : 'iterable', key: parts[0]!.shape, value: parts[1]!.shape }
  }
  const index = source.kind === 'object' ? mainIndexOf(source.members()) : undefined
  return index && indexedEntries(index, [])
}

/** The entries that an index signature declares, less those named in `except`. Among others, it has to pick its own keys. */
export function indexedEntries(
  { key, value }: IndexSignature,
  except: readonly string[],
  isAmongOthers = false,
): Entries {
  const hasTextKeys = primitiveOf(key) === 'number'
  const [start, end] = (key.kind === 'primitive' && key.affixes) || []
  return {
    from: 'record',
    key,
    value: value(),
    hasTextKeys,
    except,
    only: { numbers: hasTextKeys && isAmongOthers, start, end },
  }
}

/** The pair of a map's keys, where the options under `keys` hold. */
export function keyPair(pair: Pair, sides: Sides): Pair {
  const { keys } = pair.rules.own
  const own = keys?.value ?? {}
  const settings = mergeOptions(pair.position.region.trimmed ? {} : pair.scope.settings, reaching(own, 'near', 'deep'))
  const ruled = withRules(elementPair(pair, sides), { own, settings, object: undefined })
  return withPosition({ ...ruled, input: { isPresent: true } }, { at: keys?.at ?? pair.position.at, isKey: true })
}

/** Maps entries to the target's types of key and value. */
export function matchEntries(entries: Entries, key: Shape, target: Shape, pair: Pair): EntryList {
  const { own, skipsUses } = pair.rules
  const isCheckedKey = pair.position.region.isChecked && key.kind === 'primitive' && key.template
  const sides = { source: isCheckedKey ? UNKNOWN : entries.key, target: key }
  const value = matchElement(elementPair(pair, { source: entries.value, target }))
  // A record turns its numbers into text by itself.
  const isAsGood = entries.key.id === 'number' && ['string', 'number'].includes(key.id)
  if (isAsGood && pair.target.kind !== 'map' && !own.keys)
    return { ...entries, hasTextKeys: false, key: copy(sides, 'primitive'), value }
  const keys = withRules(keyPair(pair, sides), { skipsUses: skipsUses || entries.key.id === key.id })
  return { ...entries, key: obeying(pair.matcher.match(keys), own.keys), value }
}
