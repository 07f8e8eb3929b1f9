import type { CompileOptions } from '../compiler/driver.js'
import { helperText, isHelper } from '../emit/helper-texts.js'
import { withoutQuery } from './module-ids.js'

// The specifier is relative, so that a rule which makes every package external leaves it alone.
const specifierOf = (name: string): string => `./__mapping_helpers__/${name}.js`

export const HELPER_SPECIFIER = /^\.\/__mapping_helpers__\/\w+\.js$/

/** Each module gets its own copy of the helpers that it calls. */
export const INLINE_HELPERS: CompileOptions = { isTyped: false }

const SHARED_HELPERS: CompileOptions = { isTyped: false, helperSpecifier: specifierOf }

/** For a host that serves the helper modules. An added import would turn a CommonJS file into an ES module. */
export function sharingHelpers(id: string): CompileOptions {
  return withoutQuery(id).endsWith('.cts') ? INLINE_HELPERS : SHARED_HELPERS
}

/** The last part of a helper's specifier, from which each host makes its own kind of id. */
export function helperFileOf(specifier: string): string {
  return specifier.slice(specifier.lastIndexOf('/') + 1)
}

/** The module behind an id that ends in a helper's file name. It has no side effects. */
export function helperModule(id: string): string {
  const name = /(\w+)\.js$/.exec(id)?.[1] ?? id
  if (!isHelper(name)) throw new Error(`Mapwright has no helper named ${name}. Clear the bundler's cache.`)
  const imports = new Set<string>()
  const code = helperText(name, false, (outer) => {
    if (outer !== name && isHelper(outer)) imports.add(`import { ${outer} } from '${specifierOf(outer)}';\n`)
    return outer
  })
  return `${[...imports].join('')}export ${code}\n`
}
