import { fileURLToPath } from 'node:url'
import { parse } from '../analyze/parse.js'
import { distUrl } from '../support/dist.js'
import { readText } from '../support/files.js'

interface Item {
  readonly type: string
  readonly id?: { readonly value: string }
  readonly identifier?: { readonly value: string }
  readonly declaration?: Item
  readonly source?: { readonly value: string } | null
}

let declarations: ReadonlyMap<string, string> | undefined

/** The declarations of these types of the package, and of the types that they rest on, by name. */
export function apiTypes(names: Iterable<string>): Map<string, string> {
  const all = (declarations ??= new Map(declarationsFrom(distUrl('api/index.d.ts'), new Set())))
  const wanted = new Set(names)
  for (const name of wanted) for (const word of all.get(name)?.match(/[\w$]+/g) ?? []) wanted.add(word)
  return new Map([...all].filter(([name]) => wanted.has(name)))
}

/** Each type of a declaration file and of those that it imports, without its comments. */
function declarationsFrom(url: URL, seen: Set<string>): [string, string][] {
  const file = fileURLToPath(url)
  if (seen.size === seen.add(file).size) return []
  const { module, text, spanOf } = parse(readText(file)!, file)
  return (module.body as readonly Item[]).flatMap((item): [string, string][] => {
    if (item.source) return declarationsFrom(new URL(item.source.value.replace(/\.js$/, '.d.ts'), url), seen)
    const { type, identifier, id = identifier } = item.declaration ?? item
    const { start, end } = spanOf(item)
    const code = text.slice(start, end).replace(/^export |^\s*\/\*\*[^]*?\*\/\n/gm, '')
    return /^(?:TsTypeAlias|TsInterface|Class)Declaration$/.test(type) ? [[id!.value, code]] : []
  })
}
