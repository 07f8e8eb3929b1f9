import type * as ast from 'typescript/ast'
import { SyntaxKind } from 'typescript/ast'
import { ObjectFlags, type Type } from 'typescript/async'
import { remember } from '../support/collections.js'
import { isInPackage } from '../support/files.js'
import { fetched, known } from '../support/lazy.js'
import { isPlatformFile } from './platform.js'
import type { TypeReader } from './type-reader.js'
import type { Members, Property } from './shape.js'

/** A type written with these alone means the same wherever it stands. */
const KEYWORDS_ALONE = /^(?:[\s|]|\[\]|\b(?:string|number|boolean|bigint|null|undefined)\b)+$/
const NOT_AS_WRITTEN = ObjectFlags.Reference | ObjectFlags.Instantiated | ObjectFlags.Mapped
const [YES, NO] = [known(true), known(false)]

/**
 * The members of an interface or a type literal that only lists fields: one declaration, no base, nothing generic.
 * Their names are in its syntax, which costs a fraction of a symbol for each. The checker still gives every type.
 */
export async function readListedMembers(reader: TypeReader, type: Type): Promise<Members | undefined> {
  if (!type.isObjectType() || type.objectFlags & NOT_AS_WRITTEN) return undefined
  const [handle, ...others] = (await type.getSymbol())?.declarations ?? []
  const isListing = handle?.kind === SyntaxKind.InterfaceDeclaration || handle?.kind === SyntaxKind.TypeLiteral
  // A package's file can be far larger than the part of it that a mapper reads.
  if (!isListing || others.length > 0 || isInPackage(handle.path) || isPlatformFile(handle.path)) return undefined
  // The type of `{ ...a }`, or of a pattern's rest, can have another's symbol; only the declared type is as written.
  if (!(type.objectFlags & ObjectFlags.Interface) && (type.objectFlags & ~ObjectFlags.Anonymous) !== 0) return undefined
  // The library would fetch a file once for each request that comes before the first answer.
  await remember(reader.fetchedFiles, handle.path, () => handle.resolve())
  const node = (await handle.resolve()) as ast.InterfaceDeclaration
  if (node.heritageClauses) return undefined

  const { text } = node.getSourceFile()
  const properties = new Map<string, Property>()
  for (const member of node.members) {
    const property = member.kind === SyntaxKind.PropertySignature && toProperty(reader, member as Listed, text)
    if (!property || properties.has(property.name)) return undefined
    properties.set(property.name, property)
  }
  return { properties: [...properties.values()], hidden: [], indexes: [], signatures: [] }
}

type Listed = ast.PropertySignatureDeclaration

function toProperty(reader: TypeReader, member: Listed, text: string): Property | undefined {
  const { name, type, postfixToken, modifiers } = member
  if (!type || (name.kind !== SyntaxKind.Identifier && name.kind !== SyntaxKind.StringLiteral)) return undefined
  const optional = postfixToken !== undefined
  const written = text.slice(type.pos, type.end)
  const ask = fetched(() => reader.shapeAt(member))
  return {
    name: name.text,
    shape: KEYWORDS_ALONE.test(written)
      ? remember(reader.keywordTypes, optional ? `?${written}` : written, () => ask)
      : ask,
    optional,
    role: 'field',
    hasInitializer: false,
    isReadonly: modifiers?.some(({ kind }) => kind === SyntaxKind.ReadonlyKeyword) ? YES : NO,
  }
}
