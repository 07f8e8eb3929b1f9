import { readFileSync } from 'node:fs'
import type { HelperName } from '../runtime/index.js'
import { distUrl } from '../support/dist.js'

/** A helper's code, cut at the names that it takes from outside: text, name, text, and so on. */
type Cut = readonly string[]

let texts: Record<string, { readonly typed: Cut; readonly plain: Cut }> | undefined

/** The build writes this file from `runtime/`. */
function allTexts(): NonNullable<typeof texts> {
  return (texts ??= JSON.parse(readFileSync(distUrl('runtime/helpers.json'), 'utf8')) as NonNullable<typeof texts>)
}

export function helperNames(): string[] {
  return Object.keys(allTexts())
}

export function isHelper(name: string): name is HelperName {
  return Object.hasOwn(allTexts(), name)
}

/** `nameOf` gets each helper and each global that the code mentions, its own name too. */
export function helperText(name: HelperName, isTyped: boolean, nameOf: (outer: string) => string): string {
  const cut = allTexts()[name]![isTyped ? 'typed' : 'plain']
  return cut.map((piece, index) => (index % 2 === 0 ? piece : nameOf(piece))).join('')
}
