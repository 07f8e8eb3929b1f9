import { fileURLToPath } from 'node:url'
import { parse } from '../analyze/parse.js'
import { readText } from '../support/files.js'
import { specifiersIn } from './specifiers.js'

interface Item {
  readonly type: string
  readonly id?: { readonly value: string }
  readonly declaration?: Item
}

/** A module that declares the package's types which `users` mention, and the types that those rest on. */
export function standInTypes(users: readonly string[]): string {
  const entry = new URL('../api/index.d.ts', import.meta.url)
  const declarations = new Map(declarationsFrom(entry, new Set()))
  const published = new Set(wordsOf(readText(fileURLToPath(entry))!))
  const wanted = new Set(users.flatMap(wordsOf).filter((word) => published.has(word) && declarations.has(word)))
  for (const name of wanted)
    for (const word of wordsOf(declarations.get(name)!)) if (declarations.has(word)) wanted.add(word)
  const texts = [...declarations].filter(([name]) => wanted.has(name)).map(([, text]) => `export ${text}`)
  return `// The types that the generated mappers are declared with.\n\n${texts.join('\n\n') || 'export {};'}\n`
}

function wordsOf(code: string): string[] {
  return withoutComments(code).match(/[\w$]+/g) ?? []
}

function withoutComments(code: string): string {
  return code.replace(/^\s*\/\*\*[^]*?\*\/\n/gm, '')
}

/** Each type of a declaration file and of those that it imports, by name. */
function declarationsFrom(url: URL, seen: Set<string>): [string, string][] {
  const file = fileURLToPath(url)
  if (seen.size === seen.add(file).size) return []
  const { module, text, spanOf } = parse(readText(file)!, file)
  const own = (module.body as readonly Item[]).flatMap((item): [string, string][] => {
    const { type, id } = item.declaration ?? item
    const { start, end } = spanOf(item)
    const code = withoutComments(text.slice(start, end)).replace(/^export /, '')
    return /^Ts(?:TypeAlias|Interface)Declaration$/.test(type) ? [[id!.value, code]] : []
  })
  const imported = specifiersIn(text, file).map(({ value }) => new URL(value.replace(/\.js$/, '.d.ts'), url))
  return [...own, ...imported.flatMap((each) => declarationsFrom(each, seen))]
}
