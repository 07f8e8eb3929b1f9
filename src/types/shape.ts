import type { NamedType } from '../api/plugin-options.js'
import type { Lazy } from '../support/lazy.js'

export type PrimitiveName = 'string' | 'number' | 'boolean' | 'bigint' | 'symbol'
export type LiteralValue = string | number | boolean | bigint

/** A type as plain data. Its parts are lazy, so that only what a target needs crosses the pipe. */
interface Common {
  /** Equal for one and the same type. */
  readonly id: string
  /** The type as the user would write it. */
  readonly text: Lazy<string>
  /** The checker's own type, which only `types/` looks into. Shapes made by narrowing or merging have none. */
  readonly handle?: object
  readonly named?: NamedType
  /** The declared type that this one is a view of. */
  readonly viewOf?: Shape
}

export interface BareShape extends Common {
  /** `nonPrimitive` is the type `object`. */
  readonly kind: 'any' | 'unknown' | 'never' | 'null' | 'undefined' | 'unresolved' | 'nonPrimitive'
}

export interface GenericShape extends Common {
  readonly kind: 'generic'
  /** A type parameter or an intersection with one, as against a type that is computed from one, such as `Partial<T>`. */
  readonly isParameter: boolean
  readonly constraint: Lazy<Shape | undefined>
}

export interface PrimitiveShape extends Common {
  readonly kind: 'primitive'
  readonly primitive: PrimitiveName
  /** A brand or a template: not every value of the primitive fits. */
  readonly refined: boolean
  /** Its brand is a marker that any value satisfies, as `{ [mark]?: true }` is. */
  readonly isMarked?: boolean
  /** A template's fixed start and end. */
  readonly affixes?: readonly [string, string]
  /** Missing for a brand, and for a template with a brand in it. */
  readonly template?: Template
}

/** A template literal type. It has one text more than it has holes. */
export interface Template {
  readonly texts: readonly string[]
  readonly holes: readonly string[]
}

export interface LiteralShape extends Common {
  readonly kind: 'literal'
  readonly primitive: PrimitiveName
  /** Missing for an enum member that is computed at run time. */
  readonly value: LiteralValue | undefined
  readonly member?: EnumMember
}

export interface EnumMember {
  readonly name: string
  readonly owner: NamedType
  /** The enum's other names for the same value. */
  readonly aliases: Lazy<readonly string[]>
  /** For an enum with a member that is written as a shift, as `1 << 2` is: the number of its members. */
  readonly flagCount?: Lazy<number | undefined>
}

export interface UnionShape extends Common {
  readonly kind: 'union'
  readonly members: readonly Shape[]
}

export type Container =
  | 'array'
  | 'set'
  | 'typed'
  | 'iterable'
  | 'iterator'
  | 'asyncIterable'
  | 'asyncIterator'
  | 'stream'

export interface ListShape extends Common {
  readonly kind: 'list'
  readonly container: Container
  readonly element: Lazy<Shape>
  readonly isReadonly?: boolean
}

export interface TupleElement {
  readonly shape: Shape
  readonly arity: 'required' | 'optional' | 'rest'
}

export interface TupleShape extends Common {
  readonly kind: 'tuple'
  readonly elements: Lazy<readonly TupleElement[]>
}

export interface MapShape extends Common {
  readonly kind: 'map'
  readonly key: Lazy<Shape>
  readonly value: Lazy<Shape>
}

export interface PromiseShape extends Common {
  readonly kind: 'promise'
  readonly value: Lazy<Shape>
}

export interface Parameter {
  readonly name: string
  /** For a rest parameter, the type of one argument. */
  readonly shape: Shape
  readonly arity: 'required' | 'optional' | 'rest'
  /** For a constructor's parameter: the fields that the constructor takes from it, if it does nothing else with it. */
  readonly fieldsRead?: readonly string[]
}

export interface Signature {
  /** Equal for a generic signature and its instantiations. */
  readonly declaration?: string
  /** It is declared to return `this`, or does nothing else. */
  readonly returnsThis?: Lazy<boolean>
  readonly parameters: readonly Parameter[]
  readonly result: Lazy<Shape>
  readonly isGeneric: boolean
  readonly typeParameterCount: number
  /** The type of a function made by `defineUpdater`. */
  readonly isUpdater: boolean
}

export interface Property {
  readonly name: string
  readonly shape: Lazy<Shape>
  readonly optional: boolean
  readonly role: 'field' | 'method' | 'getter' | 'setter' | 'accessor'
  readonly hasInitializer: boolean
  /** A class field written `name!: T` or `declare name: T`. */
  readonly isAsserted?: boolean
  readonly isDecorated?: boolean
  /** Inherited from a class of the platform, as `stack` is from `Error`. */
  readonly isFromPlatform?: boolean
  /** Set if only packages declare it. `class` says that one of their classes does. */
  readonly library?: 'class' | 'type'
  /** A library fills it in where it is left out. */
  readonly isSpare?: boolean
  /** A mapped type has made a field of what was declared as a method. */
  readonly wasMethod?: boolean
  readonly isReadonly: Lazy<boolean>
  /** Equal for members that one class or interface declares. */
  readonly declaredIn?: Lazy<string | undefined>
  /** What a setter takes, which may differ from what its getter gives. */
  readonly writeShape?: Lazy<Shape>
}

export interface IndexSignature {
  readonly key: Shape
  readonly value: Lazy<Shape>
}

/** Public, instance-side members with a string name. */
export interface Members {
  readonly properties: readonly Property[]
  readonly indexes: readonly IndexSignature[]
  readonly signatures: readonly Lazy<Signature>[]
  /** It can be called with `new`. */
  readonly isConstructor?: boolean
  /** For a mapped type that keeps every public member of a class with methods: that class. */
  readonly viewedClass?: Lazy<Shape | undefined>
  /** The name of the platform's class that it extends. */
  readonly platformBase?: Lazy<string | undefined>
  /** The names of its private and protected fields. */
  readonly hidden?: readonly string[]
  /** Set when the object can be iterated. */
  readonly iterates?: ListShape
  /** A base type that did not resolve, and whose members are therefore missing. */
  readonly unresolvedBase?: string
}

export interface Constructor extends Signature {
  /** Its place among all overloads, the private ones too. */
  readonly overload: number
  /** Tagged `@default`. */
  readonly isDefault: boolean
  /** It is known to have no body, or an empty one. */
  readonly isEmpty: boolean
  /** The parameter properties, if storing them is all that making an instance does with them. */
  readonly stored: readonly string[]
}

export interface ClassSide {
  readonly id: string
  /** The ids of the classes that it extends. */
  readonly ancestors: readonly string[]
  readonly isAbstract: boolean
  /** The public ones. */
  readonly constructors: readonly Constructor[]
  readonly statics: readonly Property[]
}

export interface ObjectShape extends Common {
  readonly kind: 'object'
  readonly members: Lazy<Members>
  readonly typeArguments: Lazy<readonly Shape[]>
  readonly classSide?: Lazy<ClassSide>
  /** For an intersection: the class instance among its parts. */
  readonly instance?: ObjectShape
  /** The global name of a class of the platform, such as `Date` or `Temporal.Instant`. */
  readonly platform?: string
  /** For a row of a projection's model: its ORM. */
  readonly rowOf?: string
  /** An element, component or ref of a UI framework. */
  readonly isFrameworkValue?: boolean
  /** A platform class with a brand: not every instance fits. */
  readonly refined?: boolean
}

export type Shape =
  | BareShape
  | GenericShape
  | PrimitiveShape
  | LiteralShape
  | UnionShape
  | ListShape
  | TupleShape
  | MapShape
  | PromiseShape
  | ObjectShape

/** How a module gets at a class or an enum: by a name in scope, a global, or an import that has to be added. */
export type ValueReference =
  | { readonly kind: 'local' | 'global'; readonly path: readonly string[] }
  | {
      readonly kind: 'import'
      readonly specifier: string
      /** The file that declares the value. */
      readonly file: string
      readonly path: readonly string[]
      readonly hint: string
    }
