import type * as ast from 'typescript/ast'
import { SyntaxKind } from 'typescript/ast'
import type { Symbol as Declared, Type } from 'typescript/async'
import { CheckFlags, SymbolFlags } from 'typescript/async'
import { isDefined, mapTogether } from '../support/collections.js'
import { isInPackage, readText } from '../support/files.js'
import { fetched, load } from '../support/lazy.js'
import { platformBaseOf, viewedClassOf } from './ancestry.js'
import { isPlatformFile } from './platform.js'
import type { Members, Property, Shape } from './shape.js'
import { mayBeGeneric } from './shapes.js'
import { hasModifier, isPublic } from './modifiers.js'
import { iterationOf } from './iteration.js'
import { readSignature } from './signatures.js'
import type { TypeReader } from './type-reader.js'

const CLASS_MEMBERS = new Set([
  SyntaxKind.PropertyDeclaration,
  SyntaxKind.Parameter,
  SyntaxKind.MethodDeclaration,
  SyntaxKind.GetAccessor,
  SyntaxKind.SetAccessor,
])

const METHODS = new Set([SyntaxKind.MethodDeclaration, SyntaxKind.MethodSignature])

export async function readMembers(reader: TypeReader, type: Type): Promise<Members> {
  const [symbols, indexes, signatures, constructors, unresolvedBase] = await Promise.all([
    type.getProperties(),
    type.getIndexInfos(),
    type.getCallSignatures(),
    type.getConstructSignatures(),
    findUnresolvedBase(reader, type),
  ])
  // A mapped type over a type that did not resolve has an index signature in place of the fields.
  const lost = indexes.find(({ valueType }) => valueType.isErrorType())
  const properties = await readProperties(reader, symbols)
  const visible = new Set(properties.map(({ name }) => name))
  const isHidden = ({ name, escapedName, flags }: Declared): boolean =>
    (flags & SymbolFlags.Property) !== 0 && !visible.has(name) && !escapedName.startsWith('__@')
  return {
    properties,
    hidden: symbols.filter(isHidden).map(({ name }) => name),
    indexes: await mapTogether(indexes, async ({ keyType, valueType }) => ({
      key: await reader.shapeOf(keyType),
      value: fetched(() => reader.shapeOf(valueType)),
    })),
    signatures: signatures.map((signature) => fetched(() => readSignature(reader, signature))),
    isConstructor: constructors.length > 0,
    viewedClass: type.isMappedType() ? fetched(() => viewedClassOf(reader, symbols)) : undefined,
    platformBase: properties.some((each) => each.isFromPlatform) ? fetched(() => platformBaseOf(type)) : undefined,
    iterates: iterationOf(reader, type, symbols),
    unresolvedBase: unresolvedBase ?? (lost && (await reader.checker.typeToString(lost.valueType))),
  }
}

export async function readProperties(reader: TypeReader, symbols: readonly Declared[]): Promise<Property[]> {
  const named = symbols.filter(({ escapedName }) => !/^__[@#]/.test(escapedName))
  // Only a class member needs its syntax, for what its symbol does not say.
  const isClassMember = (symbol: Declared): boolean => symbol.declarations.some(({ kind }) => CLASS_MEMBERS.has(kind))
  if (!named.some(isClassMember)) return named.map((symbol) => toProperty(reader, symbol, []))
  const properties = await mapTogether(named, async (symbol) => {
    const handles = symbol.declarations.filter(({ kind, path }) => CLASS_MEMBERS.has(kind) && !isPlatformFile(path))
    const nodes = (await mapTogether(handles, (handle) => handle.resolve())).filter(isDefined)
    const visible = nodes.filter(isPublic)
    return nodes.length > 0 && visible.length === 0 ? undefined : toProperty(reader, symbol, visible)
  })
  return properties.filter(isDefined)
}

function toProperty(reader: TypeReader, symbol: Declared, nodes: readonly ast.Node[]): Property {
  const setter = nodes.find((node): node is ast.SetAccessorDeclaration => node.kind === SyntaxKind.SetAccessor)
  const written = setter?.parameters[0]?.type
  // `accessor name` declares both halves.
  const isWritable = nodes.length === 0 || setter !== undefined || nodes[0]!.kind === SyntaxKind.PropertyDeclaration
  return {
    name: symbol.name,
    shape: fetched(() => reader.shapeOfSymbol(symbol)),
    optional: (symbol.flags & SymbolFlags.Optional) !== 0,
    role: roleOf(symbol, isWritable),
    hasInitializer: nodes.some((node) => (node as ast.PropertyDeclaration).initializer !== undefined),
    isAsserted: nodes.some(isAsserted),
    isDecorated: nodes.some((node) =>
      (node as ast.PropertyDeclaration).modifiers?.some(({ kind }) => kind === SyntaxKind.Decorator),
    ),
    isFromPlatform: symbol.declarations.length > 0 && symbol.declarations.every(({ path }) => isPlatformFile(path)),
    library: libraryOf(symbol),
    wasMethod: symbol.declarations.some(({ kind }) => METHODS.has(kind)),
    isReadonly: fetched(() => reader.checker.isReadonlySymbol(symbol)),
    declaredIn: fetched(async () => {
      const holder = (await symbol.declarations[0]?.resolve())?.parent
      const owner = holder?.kind === SyntaxKind.Constructor ? holder.parent : holder
      return owner && `${owner.getSourceFile().fileName}:${owner.pos}`
    }),
    writeShape:
      written && symbol.flags & SymbolFlags.GetAccessor
        ? fetched(() => readWrittenType(reader, symbol, written))
        : undefined,
  }
}

function libraryOf({ declarations }: Declared): Property['library'] {
  if (declarations.length === 0 || !declarations.every(({ path }) => isInPackage(path))) return undefined
  return declarations.some(({ kind }) => CLASS_MEMBERS.has(kind)) ? 'class' : 'type'
}

/** A setter's declared type may mention its class's type parameters. Then the getter's type, which has them bound, serves. */
async function readWrittenType(reader: TypeReader, symbol: Declared, written: ast.TypeNode): Promise<Shape> {
  const declared = await reader.shapeOf(await reader.checker.getTypeFromTypeNode(written))
  return (await load(() => mayBeGeneric(declared))) ? reader.shapeOfSymbol(symbol) : declared
}

function isAsserted(node: ast.Node): boolean {
  const mark = (node as ast.PropertyDeclaration).postfixToken
  return mark?.kind === SyntaxKind.ExclamationToken || hasModifier(node, SyntaxKind.DeclareKeyword)
}

function roleOf({ flags, checkFlags }: Declared, setterIsPublic: boolean): Property['role'] {
  if (flags & SymbolFlags.Method || checkFlags & CheckFlags.SyntheticMethod) return 'method'
  const sets = (flags & SymbolFlags.SetAccessor) !== 0 && setterIsPublic
  if (flags & SymbolFlags.GetAccessor) return sets ? 'accessor' : 'getter'
  return sets ? 'setter' : 'field'
}

/** The checker drops a base type that does not resolve, and with it every inherited field. */
async function findUnresolvedBase(reader: TypeReader, type: Type, depth = 0): Promise<string | undefined> {
  if (depth > 20) return undefined
  const search = async (types: readonly Type[]): Promise<string | undefined> =>
    (await mapTogether(types, (each) => findUnresolvedBase(reader, each, depth + 1))).find(isDefined)
  if (type.isErrorType()) return reader.checker.typeToString(type)
  if (type.isIntersectionType()) return search(await type.getTypes())
  if (type.isMappedType()) return search((await type.getAliasTypeArguments()).slice(0, 1))
  const declarations = (await type.getSymbol())?.declarations ?? []
  for (const handle of declarations) {
    const isHeir = handle.kind === SyntaxKind.InterfaceDeclaration || handle.kind === SyntaxKind.ClassDeclaration
    if (!isHeir || isPlatformFile(handle.path) || !mayExtend(reader, handle.path)) continue
    const node = (await handle.resolve()) as ast.InterfaceDeclaration | undefined
    for (const base of node?.heritageClauses?.find(({ token }) => token === SyntaxKind.ExtendsKeyword)?.types ?? []) {
      const baseType = await reader.checker.getTypeAtLocation(base)
      const unresolved = baseType.isErrorType() ? base.getText() : await search([baseType])
      if (unresolved) return unresolved
    }
  }
  return undefined
}

/** Spares fetching the syntax of files in which nothing has a base type. */
function mayExtend(reader: TypeReader, file: string): boolean {
  let answer = reader.filesWithHeirs.get(file)
  answer ??= isInPackage(file) || (readText(file)?.includes('extends') ?? true)
  reader.filesWithHeirs.set(file, answer)
  return answer
}
