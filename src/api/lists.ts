// An inline `using` between two lists may take the whole list or one element. The checker infers a parameter before it
// reads the body, so the parameter is both at once, and the build goes by how the body uses it.

/** How the build knows such a parameter, and gets at its two halves. Being protected, they are never completed. */
declare class Halves<List, Item> {
  protected readonly mapwright$list: List
  protected readonly mapwright$element: Item
}

/** A `length` that is no number would leave the list's own with no type. */
type BesideList<Item> = Item extends { length: infer Length }
  ? number extends Length
    ? Item
    : Omit<Item, 'length'>
  : Item

/** Use it as the list, or as one element. */
type ListOrElement<List, Item> = List & BesideList<Item> & Halves<List, Item>

/** Whether `T` is an array, a set or another list. */
export type IsList<T> = unknown extends T
  ? false
  : [NonNullable<T>] extends [string | ReadonlyMap<unknown, unknown>]
    ? false
    : [NonNullable<T>] extends [Iterable<unknown> & object]
      ? true
      : false

export type ElementOf<List> = List extends Iterable<infer Item> ? NonNullable<Item> : never

type WithElement<List, Item> = unknown extends Item
  ? never
  : [Item] extends [Iterable<unknown> | CallableFunction]
    ? never
    : [Item] extends [object]
      ? ListOrElement<List, Item>
      : never

/** The parameter of an inline `using` for a list of objects, and `never` for any other source. */
export type UsingParameter<Value> =
  IsList<Value> extends true ? WithElement<NonNullable<Value>, ElementOf<Value>> : never

type IfObjectList<Value, Name> = [UsingParameter<Value>] extends [never] ? never : Name

type ListName<T> = [T] extends [string | readonly unknown[]]
  ? never
  : string extends keyof T
    ? never
    : { [Key in keyof T & string]: IfObjectList<T[Key], Key> }[keyof T & string]

/** The paths of `S`, up to two names long, that lead to a list of objects. */
export type ListPath<S> = string extends keyof S
  ? never
  : | IfObjectList<S, '.'>
    | {
        [Key in keyof S & string]: IfObjectList<S[Key], Key> | `${Key}.${ListName<NonNullable<S[Key]>>}`
      }[keyof S & string]
