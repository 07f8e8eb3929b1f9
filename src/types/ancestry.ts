// Finds the class behind a type that does not show one itself.
import { SyntaxKind } from 'typescript/ast'
import { type Symbol as Declared, SymbolFlags, type Type } from 'typescript/async'
import { isDefined, mapTogether } from '../support/collections.js'
import { load } from '../support/lazy.js'
import { isPlatformFile, platformNameOf } from './platform.js'
import type { Shape } from './shape.js'
import type { TypeReader } from './type-reader.js'

const MEMBERS = new Set([SyntaxKind.MethodDeclaration, SyntaxKind.PropertyDeclaration, SyntaxKind.GetAccessor])

/**
 * The class whose instances a mapped type stands for, as `{ [K in keyof Money]: Money[K] }` does. `Omit<User, 'hash'>`
 * has none, since it lacks a member, and nor has `Partial<User>`, whose methods may be missing.
 */
export async function viewedClassOf(reader: TypeReader, symbols: readonly Declared[]): Promise<Shape | undefined> {
  const isMethod = ({ declarations, flags }: Declared): boolean =>
    !(flags & SymbolFlags.Optional) && declarations.some(({ kind }) => kind === SyntaxKind.MethodDeclaration)
  if (!symbols.some(isMethod)) return undefined
  const handles = symbols.flatMap(({ declarations }) => declarations.slice(0, 1))
  const members = handles.filter(({ kind, path }) => MEMBERS.has(kind) && !isPlatformFile(path))
  const holders = new Set((await mapTogether(members, (handle) => handle.resolve())).map((node) => node?.parent))
  const names = new Set(symbols.map(({ name }) => name))
  for (const holder of holders) {
    const instance = holder?.kind === SyntaxKind.ClassDeclaration ? await reader.shapeAt(holder) : undefined
    const properties = instance?.kind === 'object' ? (await load(instance.members)).properties : []
    const named = [...names].filter((name) => !name.startsWith('__@'))
    if (properties.length === named.length && properties.every(({ name }) => names.has(name))) return instance
  }
  return undefined
}

/** `URLSearchParams`, for `class Query extends URLSearchParams`. */
export async function platformBaseOf(type: Type): Promise<string | undefined> {
  const declared = type.isTypeReference() ? await type.getTarget() : type
  const bases = declared.isIntersectionType() ? await declared.getTypes() : ((await declared.getBaseTypes()) ?? [])
  const names = await mapTogether(bases, async (base) => {
    const symbol = await base.getSymbol()
    return (symbol && (await platformNameOf(symbol, base))) ?? platformBaseOf(base)
  })
  return names.find(isDefined)
}
