import type * as ast from 'typescript/ast'
import { SyntaxKind } from 'typescript/ast'
import type { Signature as Callable, Symbol as Declared, Type } from 'typescript/async'
import { CheckFlags, SymbolFlags } from 'typescript/async'
import { isDefined, mapTogether } from '../support/collections.js'
import { isInPackage, readText } from '../support/files.js'
import { mayMention } from './generics.js'
import { isPlatformFile } from './platform.js'
import type { ShapeReader } from './shape-reader.js'
import type { ListShape, Members, Parameter, Property, Shape, Signature } from './shape.js'
import { ANY, lazy, signaturesOf, unionOf } from './shapes.js'

const CLASS_MEMBERS = new Set([
  SyntaxKind.PropertyDeclaration,
  SyntaxKind.Parameter,
  SyntaxKind.MethodDeclaration,
  SyntaxKind.GetAccessor,
  SyntaxKind.SetAccessor,
])

const METHODS = new Set([SyntaxKind.MethodDeclaration, SyntaxKind.MethodSignature])

export async function readMembers(reader: ShapeReader, type: Type): Promise<Members> {
  const [symbols, indexes, signatures, unresolvedBase] = await Promise.all([
    type.getProperties(),
    type.getIndexInfos(),
    type.getCallSignatures(),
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
      value: () => reader.shapeOf(valueType),
    })),
    signatures: signatures.map((signature) => lazy(() => readSignature(reader, signature))),
    iterates: iterationOf(reader, type, symbols),
    unresolvedBase: unresolvedBase ?? (lost && (await reader.checker.typeToString(lost.valueType))),
  }
}

export async function readProperties(reader: ShapeReader, symbols: readonly Declared[]): Promise<Property[]> {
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

export function hasModifier(node: ast.Node, kind: SyntaxKind): boolean {
  return node.getModifiers()?.some((modifier) => modifier.kind === kind) ?? false
}

export function isPublic(node: ast.Node): boolean {
  return !hasModifier(node, SyntaxKind.PrivateKeyword) && !hasModifier(node, SyntaxKind.ProtectedKeyword)
}

function toProperty(reader: ShapeReader, symbol: Declared, nodes: readonly ast.Node[]): Property {
  const setter = nodes.find((node): node is ast.SetAccessorDeclaration => node.kind === SyntaxKind.SetAccessor)
  const written = setter?.parameters[0]?.type
  // `accessor name` declares both halves.
  const isWritable = nodes.length === 0 || setter !== undefined || nodes[0]!.kind === SyntaxKind.PropertyDeclaration
  return {
    name: symbol.name,
    shape: lazy(() => reader.shapeOfSymbol(symbol)),
    optional: (symbol.flags & SymbolFlags.Optional) !== 0,
    role: roleOf(symbol, isWritable),
    hasInitializer: nodes.some((node) => (node as ast.PropertyDeclaration).initializer !== undefined),
    isAsserted: nodes.some(isAsserted),
    isFromPlatform: symbol.declarations.length > 0 && symbol.declarations.every(({ path }) => isPlatformFile(path)),
    wasMethod: symbol.declarations.some(({ kind }) => METHODS.has(kind)),
    isReadonly: lazy(() => reader.checker.isReadonlySymbol(symbol)),
    writeShape:
      written && symbol.flags & SymbolFlags.GetAccessor
        ? lazy(() => readWrittenType(reader, symbol, written))
        : undefined,
  }
}

/** A setter's declared type may mention its class's type parameters. Then the getter's type, which has them bound, serves. */
async function readWrittenType(reader: ShapeReader, symbol: Declared, written: ast.TypeNode): Promise<Shape> {
  const declared = await reader.shapeOf(await reader.checker.getTypeFromTypeNode(written))
  return (await mayMention(declared)) ? reader.shapeOfSymbol(symbol) : declared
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

export async function readSignature(reader: ShapeReader, signature: Callable): Promise<Signature> {
  const symbols = await signature.getParameters()
  const parameters = await mapTogether(symbols, async (symbol, index): Promise<Parameter> => {
    const [type, node] = await Promise.all([
      reader.checker.getParameterType(signature, index),
      symbol.valueDeclaration?.resolve() as Promise<ast.ParameterDeclaration | undefined> | undefined,
    ])
    const isRest = signature.hasRestParameter && index === symbols.length - 1
    const isOptional = node?.questionToken ?? node?.initializer ?? symbol.checkFlags & CheckFlags.OptionalParameter
    const arity = isRest ? 'rest' : isOptional ? 'optional' : 'required'
    return { name: symbol.name, shape: await reader.shapeOf(type), arity }
  })
  return {
    parameters,
    result: lazy(async () => reader.shapeOf(await signature.getReturnType())),
    isGeneric: (signature.typeParameters?.length ?? 0) > 0,
    typeParameters: lazy(async () => {
      const shapes = await mapTogether(await signature.getTypeParameters(), (type) => reader.shapeOf(type))
      return shapes.filter((shape) => shape.kind === 'generic')
    }),
    isUpdater: symbols[0]?.name === 'target' && symbols[1]?.name === 'source',
  }
}

function iterationOf(reader: ShapeReader, type: Type, symbols: readonly Declared[]): ListShape | undefined {
  const find = (prefix: string): Declared | undefined => symbols.find((each) => each.escapedName.startsWith(prefix))
  const method = find('__@iterator@') ?? find('__@asyncIterator@')
  if (!method) return undefined
  const isArray = find('__@unscopables@') !== undefined
  const element = lazy(async (): Promise<Shape> => {
    const results = await mapTogether(await signaturesOf(await reader.shapeOfSymbol(method)), (each) => each.result())
    const iterator = unionOf(results)
    if (iterator.kind === 'list') return iterator.element()
    return (iterator.kind === 'object' ? (await iterator.typeArguments())[0] : undefined) ?? ANY
  })
  const container = isArray ? 'array' : method.escapedName.startsWith('__@async') ? 'asyncIterable' : 'iterable'
  return { kind: 'list', id: `each t${type.id}`, container, element, text: () => reader.checker.typeToString(type) }
}

/** The checker drops a base type that does not resolve, and with it every inherited field. */
async function findUnresolvedBase(reader: ShapeReader, type: Type, depth = 0): Promise<string | undefined> {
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
function mayExtend(reader: ShapeReader, file: string): boolean {
  let answer = reader.filesWithHeirs.get(file)
  answer ??= isInPackage(file) || (readText(file)?.includes('extends') ?? true)
  reader.filesWithHeirs.set(file, answer)
  return answer
}
