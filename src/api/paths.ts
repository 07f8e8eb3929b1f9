// Two levels are spelled out and deeper paths are text: a third level costs eight times the instantiations.

type AnyFunction = (...args: never[]) => unknown
type Scalar = string | number | boolean | bigint | symbol | Date | AnyFunction
type Sized = ReadonlyMap<unknown, unknown> | ReadonlySet<unknown>
type Dictionary = { get(key: string): unknown; has(key: string): boolean }
type Form = Dictionary & { append(key: string, value: string): void }
type Text<Key> = Key extends string | number ? `${Key}` : never
type MethodsOf<T> = { [Key in keyof T]-?: T[Key] extends AnyFunction ? Key : never }[keyof T]
type Accessed<Name, Prefix extends string> = Name extends `${Prefix}${infer Field}`
  ? Field extends Capitalize<Field>
    ? Uncapitalize<Field>
    : never
  : never

type Awaitable<T> = T extends PromiseLike<infer Value> ? Value : T

/** What a collection holds, and `never` for anything else. */
type Element<T> = T extends string
  ? never
  : T extends ReadonlyMap<unknown, infer Value>
    ? Value
    : T extends Iterable<infer Item> | AsyncIterable<infer Item>
      ? Item
      : T extends { pipeTo(sink: { getWriter(): { write(chunk: infer Chunk): unknown } }): unknown }
        ? Chunk
        : string extends keyof T
          ? T[keyof T]
          : never

/** What the `fields` of a mapper between `Own` and `Other` apply to: between two collections, their elements. */
export type Subject<Own, Other> = unknown extends Own
  ? Own
  : Unwrapped<NonNullable<Awaitable<Own>>, NonNullable<Awaitable<Other>>, [0, 0, 0]>

/** `Subject` for a collection of a type parameter. It asks nothing about the elements, so the checker can decide it. */
export type OpenSubject<Own, Other> =
  NonNullable<Other> extends Iterable<unknown>
    ? NonNullable<Own> extends Iterable<infer Item>
      ? Item
      : NonNullable<Own>
    : NonNullable<Own>

/** `Levels` ends the descent into a collection that holds itself. */
type Unwrapped<A, B, Levels> = [Element<A>] extends [never]
  ? A
  : [Element<B>] extends [never]
    ? A
    : [A] extends [Form]
      ? A
      : [B] extends [Form]
        ? A
        : unknown extends Element<A> | Element<B>
          ? A
          : Levels extends [0, ...infer Rest]
            ? Unwrapped<NonNullable<Awaitable<Element<A>>>, NonNullable<Element<B>>, Rest>
            : A

/**
 * `Open` while `Probe` rests on a type parameter, and else `Closed`. The checker puts off a condition on such a type, and
 * meanwhile takes it for its branch that is not `any`. Once the condition is decided, `any` finds the index signature.
 */
export type IfOpen<Probe, Open, Closed> = { open: Open; [closed: number]: Closed }[[Probe] extends [unknown]
  ? any
  : 'open']

/** A path goes through a promise, and through a collection to its elements. */
type Inside<T> = T extends readonly (infer Item)[] | ReadonlySet<infer Item> | ReadonlyMap<unknown, infer Item>
  ? Item extends readonly (infer Inner)[]
    ? Item | Inner
    : Item
  : T extends { [Symbol.iterator](): Iterator<infer Item> } & object
    ? T | Item
    : Awaitable<T>

/** The names that can be read from `S`. */
export type SourceName<S> = unknown extends S
  ? string
  : S extends string | readonly unknown[]
    ? 'length' | `${number}`
    : S extends Scalar | null | undefined
      ? never
      : S extends Dictionary
        ? string
        : S extends Sized
          ? 'size'
          : [keyof S] extends [never]
            ? string
            : Text<keyof S> | Accessed<keyof S, 'get' | 'is'>

/** The type behind one name of `S`. */
export type Read<S, Name extends string> = unknown extends S
  ? any
  : S extends null | undefined
    ? S
    : Name extends keyof S
      ? S[Name]
      : S extends { [Key in `get${Capitalize<Name>}`]: () => infer Value }
        ? Value
        : S extends { [Key in `is${Capitalize<Name>}`]: () => infer Value }
          ? Value
          : S extends Dictionary
            ? ReturnType<S['get']>
            : any

/** The paths of `S` that are two names long and start with `First`. */
export type SecondName<S, First extends string> = SourceName<Read<S, First>> | SourceName<Inside<Read<S, First>>>

/** A path that goes deeper than the types follow. The build checks it. */
export type DeepPath<S> = `${SourceName<S>}.${string}.${string}`

export type SourcePath<S> = '.' | SourceName<S> | SecondLevel<S, SourceName<S>> | DeepPath<S>

type SecondLevel<S, First extends string> = First extends unknown ? `${First}.${SecondName<S, First>}` : never

/** The fields beside an index signature, and any other name. A plain `string` would swallow them. */
type BesideIndex<T> = Text<keyof { [Key in keyof T as string extends Key ? never : Key]: 0 }> | (string & {})

/**
 * The names that can be written on `T`. The parameters of a constructor or builder are not part of a type, so a
 * class with private state takes any name, and the build checks it.
 */
export type TargetName<T> = unknown extends T
  ? string
  : T extends Form
    ? string
    : T extends Scalar | null | undefined | readonly unknown[] | Sized
      ? never
      : [keyof T] extends [never]
        ? string
        : string extends keyof T
          ? BesideIndex<T>
          : { [Key in keyof T]: T[Key] } extends T
            ? Text<keyof T> | Accessed<MethodsOf<T>, 'get' | 'is' | 'set' | 'with'>
            : Text<keyof T> | (string & {})

export type TargetPath<T, First extends string = TargetName<T>> = First extends unknown
  ? [TargetName<Inside<Read<T, First>>>] extends [never]
    ? never
    : `${First}.${TargetName<Inside<Read<T, First>>>}` | `${First}.${string}.${string}`
  : never

/** The type at a target's name or path. */
export type TargetType<T, Path> = Path extends keyof T
  ? T[Path]
  : Path extends `${infer First}.${infer Rest}`
    ? TargetType<NonNullable<Inside<NonNullable<Read<T, First>>>>, Rest>
    : Read<T, Path & string>

/** The fields of `T`, or of all its members, with their declarations and without their types, which may conflict. */
export type Declarations<T> = Merged<T> & Record<string, unknown>

type Merged<T> = (T extends object ? (all: { [Key in keyof T]: unknown }) => void : never) extends (
  all: infer All,
) => void
  ? All
  : never
