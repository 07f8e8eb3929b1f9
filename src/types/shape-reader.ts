import type * as ast from 'typescript/ast'
import type { Checker, Symbol as Declared, TupleTypeReference, Type } from 'typescript/async'
import { ElementFlags, ObjectFlags, SymbolFlags, TypeFlags } from 'typescript/async'
import type { NamedType } from '../api/plugin-options.js'
import { mapTogether, remember } from '../support/collections.js'
import { derived, fetched, known, type Lazy, load } from '../support/lazy.js'
import { readClassSide } from './class-side.js'
import { EnumReader } from './enum-reader.js'
import { addsData, demandOf } from './intersections.js'
import { halfOf } from './list-or-element.js'
import { readListedMembers } from './listed-members.js'
import { readMembers } from './members.js'
import type { FileNames } from './file-names.js'
import { CONTAINERS, isFrameworkType, isPlatformFile, platformNameOf, TYPED_ARRAY } from './platform.js'
import type { ObjectShape, Shape, TupleElement } from './shape.js'
import { asRow, isRowAlias, withModelNames } from './rows.js'
import * as shapes from './shapes.js'
import type { TypeReader } from './type-reader.js'

const SIMPLE: readonly (readonly [TypeFlags, Shape])[] = [
  [TypeFlags.Any, shapes.ANY],
  [TypeFlags.Unknown, shapes.UNKNOWN],
  [TypeFlags.Never, shapes.NEVER],
  [TypeFlags.Null, shapes.NULL],
  [TypeFlags.VoidLike, shapes.UNDEFINED],
  [TypeFlags.NonPrimitive, shapes.NON_PRIMITIVE],
  [TypeFlags.String, shapes.STRING],
  [TypeFlags.Number, shapes.NUMBER],
  [TypeFlags.Boolean, shapes.BOOLEAN],
  [TypeFlags.BigInt, shapes.BIGINT],
  [TypeFlags.ESSymbolLike, shapes.primitiveShape('symbol')],
]

interface Identity {
  readonly id: string
  readonly text: Lazy<string>
  readonly handle: Type
}

/** Turns the checker's types into shapes, each once per snapshot. */
export class ShapeReader implements TypeReader {
  readonly checker: Checker
  readonly fileNameOf: FileNames
  readonly filesWithHeirs = new Map<string, boolean>()
  readonly keywordTypes = new Map<string, Lazy<Shape>>()
  readonly fetchedFiles = new Map<string, Promise<unknown>>()
  readonly #shapes = new Map<number, Promise<Shape>>()
  readonly #rows = new Map<string, Shape>()
  readonly #enums = new EnumReader(this, (symbol) => nameOf(symbol, this.fileNameOf)!)
  readonly #typeOfSymbol = inBatches((symbols: Declared[]) => this.checker.getTypeOfSymbol(symbols))
  readonly #typeAt = inBatches((nodes: ast.Node[]) => this.checker.getTypeAtLocation(nodes))

  constructor(checker: Checker, fileNameOf: FileNames) {
    this.fileNameOf = fileNameOf
    this.checker = checker
  }

  shapeOf(type: Type): Promise<Shape> {
    return remember(this.#shapes, type.id, () => this.#read(type))
  }

  async shapeOfSymbol(symbol: Declared): Promise<Shape> {
    return this.shapeOf(await this.#typeOfSymbol(symbol))
  }

  async shapeAt(node: ast.Node): Promise<Shape> {
    return this.shapeOf(await this.#typeAt(node))
  }

  async #read(type: Type): Promise<Shape> {
    const text = fetched(async () => withModelNames(await this.checker.typeToString(type), await this.shapeOf(type)))
    const identity = { id: `t${type.id}`, text, handle: type }
    if (type.isErrorType()) return { ...identity, kind: 'unresolved' }
    const simple = SIMPLE.find(([flags]) => type.flags & flags)
    if (simple) return simple[1]
    if (type.isUnionType()) {
      const [members, alias] = await Promise.all([this.#all(type.getTypes()), type.getAliasSymbol()])
      return shapes.unionOf(members, { text: identity.text, handle: type, named: nameOf(alias, this.fileNameOf) })
    }
    if (type.flags & TypeFlags.EnumLike) return this.#enums.memberOf(type, identity)
    if (type.isLiteralType()) return shapes.literalShape(type.value)
    if (type.flags & TypeFlags.StringLike) {
      const affixes = type.isTemplateLiteralType() ? ([type.texts[0]!, type.texts.at(-1)!] as const) : undefined
      const holes = type.isTemplateLiteralType() ? (await this.#all(type.getTypes())).map(({ id }) => id) : []
      const isPlain = holes.every((id) => ['string', 'number', 'bigint', 'any'].includes(id))
      const template = type.isTemplateLiteralType() && isPlain ? { texts: type.texts, holes } : undefined
      return { ...identity, kind: 'primitive', primitive: 'string', refined: true, affixes, template }
    }
    if (type.isIntersectionType()) return this.#readIntersection(type, identity, await this.#all(type.getTypes()))
    if (type.isSubstitutionType()) return this.shapeOf(await type.getBaseType())
    if (type.isObjectType()) return this.#readObject(type, identity)
    const constraint = fetched(() => this.#constraintOf(type))
    // Inside a class, `this` is a type parameter that stands for the class.
    const self = type.isTypeParameter() && type.isThisType ? await load(constraint) : undefined
    return self ?? { ...identity, kind: 'generic', isParameter: type.isTypeParameter(), constraint }
  }

  async #constraintOf(type: Type): Promise<Shape | undefined> {
    const base = await this.checker.getBaseConstraintOfType(type)
    return base && base.id !== type.id ? this.shapeOf(base) : undefined
  }

  async #all(types: Promise<readonly Type[]>): Promise<Shape[]> {
    return mapTogether(await types, (type) => this.shapeOf(type))
  }

  async #readIntersection(type: Type, identity: Identity, parts: readonly Shape[]): Promise<Shape> {
    const unresolved = parts.find((part) => part.kind === 'unresolved')
    if (unresolved) return unresolved
    const mayBeBoth = parts.some((part) => part.kind === 'object' && part.named?.name === 'Halves')
    const list = mayBeBoth ? await halfOf(type, 'list') : undefined
    if (list) return this.shapeOfSymbol(list)
    const [open, closed] = [
      parts.filter((part) => part.kind === 'generic'),
      parts.filter(({ kind }) => kind !== 'generic'),
    ]
    if (open.length > 0) {
      const constraint = fetched(
        async () => (await this.#constraintOf(type)) ?? (closed.length === 1 ? closed[0] : undefined),
      )
      return { ...identity, kind: 'generic', isParameter: open.every(({ isParameter }) => isParameter), constraint }
    }
    const scalar = parts.find((part) => 'primitive' in part)
    if (scalar) {
      // `string & {}` keeps completion for the literals beside it, and is any string.
      const rest = parts.filter((part) => part !== scalar)
      const demand = await demandOf(rest)
      if (demand === 'nothing' || (demand === 'marker' && scalar.kind === 'literal')) return scalar
      // A marked type keeps its own id, so that a converter for it does not apply to every text or number.
      const isMarked = demand === 'marker' && scalar.kind === 'primitive' && !scalar.refined
      return { ...identity, kind: 'primitive', primitive: scalar.primitive, refined: true, isMarked }
    }
    const special = parts.find((part) => (part.kind === 'object' ? part.platform : part.kind !== 'nonPrimitive'))
    const isExtended = special?.kind === 'list' && (await mapTogether(parts, addsData)).includes(true)
    if (special?.kind === 'object')
      return {
        ...special,
        ...identity,
        refined: (await demandOf(parts.filter((part) => part !== special))) === 'brand',
      }
    if (special && !isExtended) return { ...special, ...identity }
    if ((await type.getReducedType()).flags & TypeFlags.Never) return shapes.NEVER
    const instance = parts.find((part): part is ObjectShape => part.kind === 'object' && part.classSide !== undefined)
    const alias = await type.getAliasSymbol()
    const named = nameOf(alias, this.fileNameOf) ?? instance?.named
    const isFrameworkValue =
      isFrameworkType(named) || parts.some((part) => part.kind === 'object' && part.isFrameworkValue)
    return { ...this.#object(type, identity), named, isFrameworkValue, classSide: instance?.classSide, instance }
  }

  async #readObject(type: Type & { objectFlags: ObjectFlags }, identity: Identity): Promise<Shape> {
    if (type.isTupleType()) return { ...identity, kind: 'tuple', elements: fetched(() => this.#readElements(type)) }
    const [symbol, alias, date] = await Promise.all([type.getSymbol(), type.getAliasSymbol(), this.#dateBehind(type)])
    if (date) return date
    const isNominal = symbol !== undefined && (symbol.flags & (SymbolFlags.Class | SymbolFlags.Interface)) !== 0
    const isInstance = isNominal && !(type.objectFlags & ObjectFlags.Anonymous)
    const named = nameOf(isInstance ? symbol : alias, this.fileNameOf)
    const object = { ...this.#object(type, identity), named, isFrameworkValue: isFrameworkType(named) }
    if (isRowAlias(object)) return asRow(object, this.#rows)
    if (!isInstance) {
      const computed: Shape = { ...identity, kind: 'generic', isParameter: false, constraint: known(undefined) }
      if (!named || !isPlatformFile(named.file)) return (await hasOpenKeys(type)) ? computed : object
      // A mapped type over a type that did not resolve has lost its fields, and shows nothing wrong itself.
      const [argument] = await load(object.typeArguments)
      const keepsMeaning =
        named.name === 'Readonly' && (argument?.kind !== 'object' || argument.platform || (await hasMethods(argument)))
      if (argument && (argument.kind === 'unresolved' || keepsMeaning)) return argument
      if (argument?.kind === 'generic' || (await hasOpenKeys(type))) return computed
      return { ...object, named: undefined }
    }
    if (symbol.declarations.some(({ path }) => isPlatformFile(path))) {
      const builtIn = builtInShape(symbol.name, { ...identity, named }, object.typeArguments)
      if (builtIn) return builtIn
    }
    const platform = await platformNameOf(symbol, type)
    if (platform === 'ReadableStream') return builtInShape(platform, { ...identity, named }, object.typeArguments)!
    const isClass = !platform && symbol.flags & SymbolFlags.Class
    return { ...object, platform, classSide: isClass ? fetched(() => readClassSide(this, symbol)) : undefined }
  }

  /** A hand-made `DeepPartial` or `DeepReadonly` goes into a `Date` too, though the value is still a date. */
  async #dateBehind(type: Type): Promise<Shape | undefined> {
    const member = type.isMappedType() ? await type.getProperty('getUTCMilliseconds') : undefined
    if (!member?.declarations.some(({ path }) => isPlatformFile(path))) return undefined
    const date = await this.checker.resolveName('Date', SymbolFlags.Interface)
    return date && this.shapeOf(await this.checker.getDeclaredTypeOfSymbol(date))
  }

  #object(type: Type, identity: Identity): ObjectShape {
    const typeArguments = fetched(() => this.#all(this.#typeArgumentsOf(type)))
    const members = fetched(async () => (await readListedMembers(this, type)) ?? readMembers(this, type))
    return { ...identity, kind: 'object', members, typeArguments }
  }

  /** A record has its keys as its first argument, also when it is written out or has an alias of its own. */
  async #typeArgumentsOf(type: Type): Promise<readonly Type[]> {
    if (type.isTypeReference()) return this.checker.getTypeArguments(type)
    const written = await type.getAliasTypeArguments()
    if (written.length > 0 || !type.isMappedType()) return written
    const [keys, value] = await Promise.all([type.getConstraintType(), type.getTemplateType()])
    return keys.isUnionType() && !(value.flags & TypeFlags.Instantiable) ? [keys] : []
  }

  async #readElements(type: TupleTypeReference): Promise<TupleElement[]> {
    const [target, elements] = await Promise.all([type.getTarget(), this.#all(this.checker.getTypeArguments(type))])
    return target.elementFlags.map((flags, index) => ({
      shape: elements[index]!,
      arity: flags & ElementFlags.Required ? 'required' : flags & ElementFlags.Optional ? 'optional' : 'rest',
    }))
  }
}

/** One tick's questions go in one request, which costs far less than one request each. */
function inBatches<Question>(ask: (questions: Question[]) => Promise<Type[]>): (question: Question) => Promise<Type> {
  let batch: { questions: Question[]; answers: Promise<Type[]> } | undefined
  return async (question) => {
    if (!batch) {
      const questions: Question[] = []
      const answers = Promise.resolve().then(() => {
        batch = undefined
        return ask(questions)
      })
      batch = { questions, answers }
    }
    const index = batch.questions.push(question) - 1
    return (await batch.answers)[index]!
  }
}

/** A mapped type whose keys rest on a type parameter lists only the fields of that parameter's constraint. */
async function hasOpenKeys(type: Type): Promise<boolean> {
  const isOpen = async (keys: Type): Promise<boolean> =>
    keys.isUnionType() || keys.isIntersectionType()
      ? (await mapTogether(await keys.getTypes(), isOpen)).includes(true)
      : (keys.flags & (TypeFlags.TypeVariable | TypeFlags.Conditional | TypeFlags.Index)) !== 0
  return type.isMappedType() && isOpen(await type.getConstraintType())
}

/** Only an instance can stand for such a class. */
async function hasMethods(shape: ObjectShape): Promise<boolean> {
  return shape.classSide !== undefined && (await load(shape.members)).properties.some(({ role }) => role === 'method')
}

function builtInShape(
  name: string,
  identity: Identity & { named?: NamedType },
  typeArguments: Lazy<readonly Shape[]>,
): Shape | undefined {
  const argument = (index: number): Lazy<Shape> => derived(() => typeArguments()[index] ?? shapes.ANY)
  const container = CONTAINERS.get(name)
  const isReadonly = name.startsWith('Readonly')
  if (container) return { ...identity, kind: 'list', container, element: argument(0), isReadonly }
  if (TYPED_ARRAY.test(name)) {
    const element = known(name.startsWith('Big') ? shapes.BIGINT : shapes.NUMBER)
    return { ...identity, kind: 'list', container: 'typed', element }
  }
  if (name === 'Map' || name === 'ReadonlyMap')
    return { ...identity, kind: 'map', key: argument(0), value: argument(1) }
  if (name === 'Promise' || name === 'PromiseLike') return { ...identity, kind: 'promise', value: argument(0) }
  return name === 'Object' ? shapes.NON_PRIMITIVE : undefined
}

function nameOf(symbol: Declared | undefined, fileNameOf: FileNames): NamedType | undefined {
  if (!symbol) return undefined
  const file = fileNameOf(symbol.declarations[0]?.path ?? '')
  const isNameless = symbol.name === 'default' || symbol.name.startsWith('__class')
  return { name: isNameless ? nameFromFile(file) : symbol.name, file }
}

function nameFromFile(file: string): string {
  const stem = file.slice(file.lastIndexOf('/') + 1).split('.')[0]!
  return stem.replace(/(?:^|[-_ ])(.)/g, (_, letter: string) => letter.toUpperCase())
}
