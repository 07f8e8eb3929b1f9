// The tree that matching gives. It says what becomes of each value, and holds no code. The verifier, the lowerings,
// `explain` and the playground's diagram all read it.
import type { Literal, MapperKind } from '../analyze/syntax.js'
import type { Option, Ref, Rule } from '../config/config.js'
import type { Code } from '../diagnostics/codes.js'
import type { Finding } from '../diagnostics/diagnostic.js'
import type { Access } from '../model/readable-members.js'
import type { WritableMember } from '../model/writable-members.js'
import type { Span } from '../support/place.js'
import { type Container, type Shape, type ValueReference, type Template } from '../types/shape.js'

/** A diagnostic whose words are not worked out yet, since printing a type takes a request. */
export interface Fault {
  readonly code: Code
  readonly severity: 'error' | 'warn'
  readonly describe: () => Finding
}

/** An `ignore` or a `when`, and the target path that it is for, counted from the node that imposes it. */
export interface Restriction {
  readonly rule: Option
  readonly key: string
}

export interface Annotations {
  /** The rules that this node obeys. */
  readonly rules?: readonly Rule[]
  readonly faults?: readonly Fault[]
  /** The restrictions that hold from here down. */
  readonly imposes?: readonly Restriction[]
  /** The rules that stop holding here, because a nearer one replaces them or their one place lies behind. */
  readonly lifts?: readonly Rule[]
}

/** Where a `MappingError` says that it happened. */
export interface Blame {
  readonly owner: string
  readonly field: string
}

/** A constant. For an enum member that is computed at run time, `value` is its name in `owner`. */
export interface Constant {
  readonly value: Literal
  readonly owner?: ValueReference
}

/** A function of the config, with what it is given. */
export interface Call {
  readonly kind: 'call'
  readonly name: string
  readonly callee: Ref
  readonly method?: string
  readonly args: readonly Value[]
  /** The types of its parameters, its text if that is at hand, and its place in the config. */
  readonly takes: readonly Shape[]
  readonly written?: string
  readonly at?: Span
  /** The function is a mapper or a parser, so a `MappingError` from it is about its argument. */
  readonly isMapper?: boolean
  /** The call is left out if one of these is absent. */
  readonly requires?: readonly Value[]
}

/** Where a value comes from. */
export type Value = Annotations & { readonly shape: Shape } & (
    | Call
    /**
     * `input` is what the enclosing node maps, and `source` the mapper's own parameter. `result` is the object that a hook
     * gets, and `current` what the target of an updater holds at this place.
     */
    | { readonly kind: 'input' | 'source' | 'context' | 'result' | 'current' }
    /** One of the source objects on the way here, counted from the outermost. */
    | { readonly kind: 'anchor'; readonly index: number }
    | ({ readonly kind: 'constant'; readonly name?: string } & Constant)
    | { readonly kind: 'expression'; readonly name: string; readonly ref: Ref }
    | { readonly kind: 'class'; readonly reference: ValueReference }
    /** What `whenEach` is told about a field. */
    | { readonly kind: 'names'; readonly from: string; readonly to: string }
    | {
        readonly kind: 'read'
        readonly holder: Value
        readonly access: Access
        /** An absent holder gives `undefined`. `chain` is absent only if its own holder is. `null` hands a `null` on. */
        readonly guard?: 'optional' | 'chain' | 'null'
        readonly blame: Blame
      }
    | { readonly kind: 'await'; readonly value: Value }
    /** `value`, mapped. */
    | { readonly kind: 'mapped'; readonly value: Value; readonly mapping: Mapping }
    /** `value` if the condition holds, else `undefined`. The condition's input is `value`. */
    | { readonly kind: 'filter'; readonly value: Value; readonly condition: Value }
    /** Several values for one function. `result` and `conditions` have them as operands. */
    | {
        readonly kind: 'join'
        readonly values: readonly Value[]
        readonly result: Value
        readonly conditions: readonly Value[]
      }
    /** One of a join's values, or without `index` the list of them all. */
    | { readonly kind: 'operand'; readonly index?: number }
  )

export type Test =
  | { readonly kind: 'typeof'; readonly on: Value; readonly type: string }
  | { readonly kind: 'array' | 'iterable' | 'absent' | 'sent' | 'truthy'; readonly on: Value }
  /** A real date that holds a time. */
  | { readonly kind: 'date'; readonly on: Value }
  /** An `object` is any that is no array. A `record` is also no date, map or other value of the platform. */
  | { readonly kind: 'object' | 'record'; readonly on: Value }
  | { readonly kind: 'template'; readonly on: Value; readonly template: Template }
  | { readonly kind: 'instance'; readonly on: Value; readonly of: ValueReference }
  | { readonly kind: 'key'; readonly on: Value; readonly name: string; readonly by: 'own' | 'in' | 'value' }
  | { readonly kind: 'equals'; readonly on: Value; readonly oneOf: readonly Constant[] }
  /** Two keys are equal. Objects such as dates compare by their contents. */
  | { readonly kind: 'same'; readonly on: Value; readonly as: Value }
  /** `decision` maps `on` to `true` or `false`. */
  | { readonly kind: 'decided'; readonly on: Value; readonly decision: Mapping }
  | { readonly kind: 'all' | 'any'; readonly tests: readonly Test[] }
  | { readonly kind: 'not'; readonly test: Test }

/** Why a value may be passed on as it is. */
export type CopyReason =
  | 'primitive'
  /** An instance, a function or another value that is never rebuilt. */
  | 'instance'
  /** `copy: 'share'` asks for it. */
  | 'shared'
  /** The result of a mapper, or of a function that is seen to hold nothing undeclared. */
  | 'clean'
  /** Neither type declares any field. */
  | 'untyped'
  /** A function's result whose type grows at each level, so that no check could cover it. */
  | 'endless'

/** A built-in conversion between two kinds of scalar. */
export interface Conversion {
  readonly from: string
  readonly to: string
  readonly dateFormat?: string
  readonly numberFormat?: string | Readonly<Intl.NumberFormatOptions>
  readonly epoch?: 'seconds' | 'milliseconds'
  /** For a combination of flags: each member's bits, and those that they become. */
  readonly flags?: readonly (readonly [number, number])[]
  readonly locale: string
  readonly timeZone: string
  /** The target's class, where the conversion makes an instance of it. */
  readonly type?: ValueReference
  readonly blame: Blame
}

export interface Case {
  readonly keys: readonly Constant[]
  readonly mapping: Mapping
}

/** Some of the entries of a map or a record. */
export interface EntryList {
  /** The input is an iterable of pairs or a record, or `fields` makes a record of it. */
  readonly from: 'iterable' | 'array' | 'record'
  readonly fields?: Mapping
  readonly only?: { readonly numbers?: boolean; readonly start?: string; readonly end?: string }
  readonly except?: readonly string[]
  /** The keys come as text, though their type is a number. */
  readonly hasTextKeys?: boolean
  /** The input is a list of elements, each of which is the input of `key` and of `value`. A key that occurs twice throws. */
  readonly keyed?: Blame
  readonly key: Mapping
  readonly value: Element
}

/** How each element of a collection is mapped. Absent ones may be dropped before that, or after it. */
export interface Element {
  readonly mapping: Mapping
  readonly dropsAbsent?: boolean
  readonly dropsAbsentResults?: boolean
}

/** A class that extends an array, a set or a map. Its constructor takes the elements, or they are added afterwards. */
export interface Subclass {
  readonly type: ValueReference
  readonly takesElements: boolean
}

export interface Hook extends Annotations {
  readonly call: Value
  /** Maps what it returns, if that takes the place of the target. */
  readonly replacement?: Mapping
}

/** `adder` adds to what is there, and `readd` empties the collection first. `extend` appends to a copy. */
export type WriteMode = 'replace' | 'refill' | 'append' | 'extend' | 'adder' | 'readd'

export interface Field extends Annotations {
  readonly member: WritableMember
  readonly status: 'mapped' | 'ignored' | 'unmapped'
  /** Its input is the object's. Missing if the field is not written. */
  readonly mapping?: Mapping
  readonly mode: WriteMode
  /** The source paths that it reads. */
  readonly sources: readonly string[]
  /** The source fields that the text of its function names. */
  readonly mentions?: readonly string[]
  /** It waits for the fields before it. */
  readonly isOrdered?: boolean
}

export type Maker =
  | { readonly kind: 'literal' }
  | { readonly kind: 'factory'; readonly made: Mapping }
  | {
      readonly kind: 'constructor'
      readonly type: ValueReference
      readonly args: readonly {
        readonly kind: 'value' | 'rest' | 'fields'
        readonly parameter: string
        readonly names: readonly string[]
      }[]
    }
  | {
      readonly kind: 'builder'
      readonly type: ValueReference
      readonly create: string
      readonly build: string
      readonly hooks: readonly Hook[]
    }
  /** The object exists, and is changed in place. An ORM that tracks its assignments has to be told of other changes. */
  | { readonly kind: 'existing'; readonly trackedBy?: 'mongoose' | 'sequelize' }

/** For `cycles: 'preserve'`: the tables of objects seen so far. The first is read, and all are written. */
export type Identity = readonly string[]

interface Common extends Annotations {
  readonly source: Shape
  readonly target: Shape
}

export interface ObjectMapping extends Common {
  readonly kind: 'object'
  readonly maker: Maker
  readonly fields: readonly Field[]
  /** The entries beside the declared fields, where both types have an index signature. */
  readonly rest?: Mapping
  /** Its input is the next anchor. An object that is built from rules alone has no input. */
  readonly hasInput: boolean
  /** It takes the place of an object that cannot be changed, and keeps what the patch does not mention. */
  readonly isRenewal?: boolean
  readonly before: readonly Hook[]
  readonly after: readonly Hook[]
  readonly identity?: Identity
  readonly sourceName: string
  readonly targetName: string
  readonly path: string
  /** The source paths of its input's fields, and of those of the objects in `spread`. */
  readonly sourceFields: readonly string[]
  readonly spreadFields: readonly string[]
  readonly isExplicit: boolean
  /** The source fields that nothing reads. */
  readonly unread: readonly string[]
}

export type Mapping =
  | ObjectMapping
  | (Common &
      (
        | { readonly kind: 'copy'; readonly reason: CopyReason }
        | ({ readonly kind: 'constant' } & Constant)
        | { readonly kind: 'empty'; readonly of: 'object' | 'array' | 'set' | 'map' }
        /** Throws a `MappingError` about the input, or about `value`. */
        | { readonly kind: 'fail'; readonly expected: string; readonly blame: Blame; readonly value?: Value }
        /** Stands in for a pair that has an error, so that matching goes on and finds the others. */
        | { readonly kind: 'refused' }
        /** Maps another value. With `anchorsInput`, the input is the next anchor. */
        | { readonly kind: 'take'; readonly value: Value; readonly mapping: Mapping; readonly anchorsInput?: boolean }
        | { readonly kind: 'pipe'; readonly first: Mapping; readonly second: Mapping }
        /** An absence without an outcome is not tested for. */
        | {
            readonly kind: 'guard'
            readonly onNull?: Mapping
            readonly onUndefined?: Mapping
            readonly present?: Mapping
          }
        /** In an updater: these absences leave the target as it is. */
        | { readonly kind: 'sent'; readonly skips: 'undefined' | 'both'; readonly mapping: Mapping }
        /** In an updater: the target stays as it is. */
        | { readonly kind: 'keep' }
        | {
            readonly kind: 'choose'
            readonly test: Test
            readonly yes: Mapping
            readonly no: Mapping
            readonly label?: string
          }
        | {
            readonly kind: 'switch'
            readonly on: Value
            readonly cases: readonly Case[]
            readonly otherwise: Mapping
            readonly label?: string
          }
        /** `verdict` gets what `mapping` gives, and gives `true` or what is wrong with it. */
        | { readonly kind: 'check'; readonly mapping: Mapping; readonly verdict: Value; readonly blame: Blame }
        /** The first of the candidates that does not refuse the input. */
        | {
            readonly kind: 'first'
            readonly candidates: readonly Mapping[]
            readonly expected: string
            readonly blame: Blame
          }
        | { readonly kind: 'convert'; readonly conversion: Conversion }
        /** `otherwise` is the result where `mapping` throws a `MappingError`. */
        | { readonly kind: 'recover'; readonly mapping: Mapping; readonly otherwise: Mapping }
        | { readonly kind: 'rename'; readonly steps: readonly string[] }
        | { readonly kind: 'clone'; readonly type: string }
        /** A function's result: it is passed on itself if `mapping` would leave nothing out. */
        | { readonly kind: 'trim'; readonly mapping: Mapping }
        | {
            readonly kind: 'list'
            readonly from: Container
            readonly to: Container
            readonly element: Element
            /** For a typed array: its class, and whether every number is known to fit. */
            readonly typed?: { readonly name: string; readonly isExact: boolean }
            /** The fields that the target adds to its array. */
            readonly added?: Mapping
            readonly subclass?: Subclass
            readonly blame: Blame
          }
        /** The input of each part is the source as an array. */
        | {
            readonly kind: 'tuple'
            readonly isArray: boolean
            readonly length?: { readonly least: number; readonly most: number }
            readonly head: readonly Mapping[]
            /** Maps the elements between the head and the tail, as a list. */
            readonly middle?: Mapping
            /** The input of each is its own element, counted from the end. */
            readonly tail: readonly Mapping[]
            /** The result is no longer than the source. */
            readonly isCut?: boolean
            readonly blame: Blame
          }
        | {
            readonly kind: 'entries'
            /** `pairs` and `values` give an array. */
            readonly into: 'map' | 'record' | 'pairs' | 'values'
            readonly lists: readonly EntryList[]
            /** The fields that the target adds to its map. */
            readonly added?: Mapping
            readonly subclass?: Subclass
          }
        | { readonly kind: 'promise'; readonly isPromised: boolean; readonly settled: Mapping }
        /** The routine with this key maps the input. It gets the first `anchors` anchors too. */
        | {
            readonly kind: 'routine'
            readonly key: string
            readonly anchors: number
            readonly mode: Mode
            readonly label?: string
            readonly place: { readonly path: readonly string[] }
          }
        /** A whole mapper or updater. */
        | {
            readonly kind: 'mapper'
            readonly before: readonly Hook[]
            readonly mapping: Mapping
            readonly after: readonly Hook[]
            readonly identity?: Identity
            /** An updater of a collection adds to it, where it would otherwise refill it. */
            readonly appends?: boolean
          }
        /** An updater that the compiler cannot see into. It is called when its turn to write comes. */
        | { readonly kind: 'delegate'; readonly call: Value }
        /** Updates the elements whose key matches, makes the others, and drops the rest. */
        | {
            readonly kind: 'merge'
            readonly key: string
            readonly isSet: boolean
            readonly subclass?: Subclass
            readonly keyOfElement: Value
            readonly keyOfItem: Mapping
            readonly update: Mapping
            readonly create: Mapping
            readonly blame: Blame
          }
      ))

/**
 * A routine makes a new value, changes the current one in place, or makes a new one from the current one. With `swap` it
 * does the second, unless the current one is of another variant.
 */
export type Mode = 'create' | 'update' | 'swap' | 'renew'

/** A part of the tree that is reached by its key, which gives reuse and ends recursion. */
export interface Routine {
  readonly key: string
  readonly mode: Mode
  readonly body: Mapping
  /** The name to aim for. */
  readonly name: string
  readonly inputName: string
  readonly anchorNames: readonly string[]
  readonly blame: Blame
  readonly canWait: boolean
  /** It belongs to an immutable updater, so it gives the current value itself if nothing changes. */
  readonly isImmutable: boolean
  /** The id of the mapper whose config it follows. */
  readonly scope: string
}

export interface MappingTree {
  readonly kind: MapperKind
  readonly hasContext: boolean
  /** The first is the mapper itself. The others follow level by level. */
  readonly routines: ReadonlyMap<string, Routine>
  readonly maxDepth: number
  /** Calls may nest through functions of the user's, which pass no depth along. */
  readonly recursUnseen: boolean
}

export type Node = Mapping | Value | Field | Hook
export type Of<Kind extends Mapping['kind']> = Extract<Mapping, { kind: Kind }>
