import { fail } from './errors.js'

export function renamed(
  name: string,
  stripPrefix: string,
  stripSuffix: string,
  letters: string,
  prefix: string,
  suffix: string,
): string {
  let core = String(name)
  if (core.startsWith(stripPrefix)) core = core.slice(stripPrefix.length)
  if (core.endsWith(stripSuffix)) core = core.slice(0, core.length - stripSuffix.length)
  const capital = (word: string): string => word.charAt(0).toUpperCase() + word.slice(1)
  const spaced = core.replace(/([\p{Ll}\d])(\p{Lu})|(\p{Lu})(\p{Lu}\p{Ll})/gu, '$1$3 $2$4')
  const words = spaced
    .toLowerCase()
    .split(/[\s_-]+/)
    .filter(Boolean)
  if (letters === 'upper') core = core.toUpperCase()
  if (letters === 'lower') core = core.toLowerCase()
  if (letters === 'capital') core = core.toLowerCase().replace(/[^\s_-]+/g, capital)
  if (letters === 'camel') core = words.map((word, index) => (index > 0 ? capital(word) : word)).join('')
  if (letters === 'snake' || letters === 'kebab') core = words.join(letters === 'snake' ? '_' : '-')
  if (letters === 'constant') core = words.join('_').toUpperCase()
  return prefix + core + suffix
}

export function squeezed(key: string): string {
  return key.replace(/[-_\s]/g, '').toLowerCase()
}

export function looseKey(keys: Iterable<string>, name: string, owner: string, field: string): string {
  const wanted = squeezed(name)
  const found = [...new Set(keys)].filter((key) => squeezed(key) === wanted)
  if (found.includes(name) || found.length === 0) return name
  // `first_name` is nearer to `firstName` than `First Name` is.
  const nearest = found.length > 1 ? found.filter((key) => /\s/.test(key) === /\s/.test(name)) : found
  return nearest.length === 1 ? nearest[0]! : fail(found, owner, field, 'one key with this name')
}
