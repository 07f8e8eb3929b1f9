import { type Node, SyntaxKind } from 'typescript/ast'
import { type Symbol as Declared, SymbolFlags, type Type } from 'typescript/async'
import type { NamedType } from '../api/plugin-options.js'
import { mapTogether, remember } from '../support/collections.js'
import { fetched, type Lazy } from '../support/lazy.js'
import type { EnumMember, PrimitiveName, Shape } from './shape.js'
import { NEVER } from './shapes.js'
import type { TypeReader } from './type-reader.js'

/** Turns the members of enums into shapes. What a whole enum says is read once, and only on demand. */
export class EnumReader {
  readonly #reader: TypeReader
  readonly #nameOf: (symbol: Declared) => NamedType
  readonly #names = new Map<Declared, Promise<Map<string, string[]>>>()
  readonly #flagCounts = new Map<Declared, Lazy<number | undefined>>()

  constructor(reader: TypeReader, nameOf: (symbol: Declared) => NamedType) {
    this.#reader = reader
    this.#nameOf = nameOf
  }

  async memberOf(type: Type, identity: Pick<Shape, 'text' | 'handle'>): Promise<Shape> {
    const symbol = (await type.getSymbol())!
    const isMember = (symbol.flags & SymbolFlags.EnumMember) !== 0
    const owner = isMember ? (await symbol.getParent())! : symbol
    // An enum with one member is that member's type.
    const name = isMember ? symbol.name : [...(await symbol.getExports()).values()][0]?.name
    if (name === undefined) return NEVER
    const value = type.isLiteralType() ? type.value : undefined
    const primitive = typeof (value ?? 0) as PrimitiveName
    const id = `e${owner.id}.${name}`
    const aliases = fetched(async () => (await this.#namesIn(owner)).get(id)?.filter((each) => each !== name) ?? [])
    const flagCount = remember(this.#flagCounts, owner, () =>
      fetched(async () => ((await hasShift(owner)) ? (await this.#namesIn(owner)).size : undefined)),
    )
    const member: EnumMember = { name, owner: this.#nameOf(owner), aliases, flagCount }
    return { ...identity, id, kind: 'literal', primitive, value, member }
  }

  /** An enum's names, by the id of the member that each stands for. */
  #namesIn(owner: Declared): Promise<Map<string, string[]>> {
    return remember(this.#names, owner, async () => {
      const symbols = [...(await owner.getExports()).values()].filter(({ flags }) => flags & SymbolFlags.EnumMember)
      const members = await mapTogether(symbols, (symbol) => this.#reader.shapeOfSymbol(symbol))
      const names = new Map<string, string[]>()
      for (const [index, { id }] of members.entries())
        remember(names, id, (): string[] => []).push(symbols[index]!.name)
      return names
    })
  }
}

async function hasShift({ declarations }: Declared): Promise<boolean> {
  const isShift = (node: Node): boolean =>
    node.kind === SyntaxKind.LessThanLessThanToken || node.forEachChild(isShift) === true
  return (await mapTogether(declarations, (handle) => handle.resolve())).some((node) => node && isShift(node))
}
