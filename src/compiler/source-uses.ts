// Follows the source's objects through a mapping tree, and notes who reads their fields or gets hold of them.
import type { Field, Mapping, MappingTree, Node, ObjectMapping, Value } from '../match/mapping.js'
import { isMapping, partsOf } from '../match/walk.js'
import { remember } from '../support/collections.js'
import { type Read, readsOfArgument } from './function-reads.js'

export interface Use extends Read {
  /** The name of the function. Missing for what the generated code reads by itself. */
  readonly by?: string
  /** The target field that it is read for. */
  readonly field?: Field
}

/** A value that a routine or an object starts from. Each is visited once, however many places lead to it. */
interface Root {
  readonly uses: Use[]
  /** The roots that stand for a part of this one. They learn of each use of that part. */
  readonly inner: { readonly keys: readonly string[]; readonly root: Root }[]
  /** For an anchor or a source that is handed to a routine: what it stands for in the callers. */
  readonly outer: Place[]
  /** For an object: whether this is one of its fields, and so not a method. */
  readonly hasField?: (key: string) => boolean
}

interface Place {
  readonly root: Root
  readonly keys: readonly string[]
}

/** The parts of the source that a value may be. It is empty for a value that the mapper has made. */
type Places = readonly Place[]

interface Scope {
  readonly source: Places
  readonly anchors: readonly Places[]
  readonly operands: readonly Places[]
  readonly field?: Field
}

/** Stands for any element of a collection. */
const ELEMENT = '[]'
/** Ends a path that grows with each turn of a recursive type. */
const MAX_KEYS = 32

const newRoot = (hasField?: Root['hasField']): Root => ({ uses: [], inner: [], outer: [], hasField })
const whole = (root: Root): Places => [{ root, keys: [] }]
const below = (places: Places, key: string): Places => places.map(({ root, keys }) => ({ root, keys: [...keys, key] }))

/** A field's path starts with that of its object, if rules lead there. */
export function isFieldAt(path: string, key: string): boolean {
  return path === key || path.endsWith(`.${key}`)
}

export class SourceUses {
  readonly #routines = new Map<string, { input: Root; source: Root; anchors: Root[] }>()
  readonly #objects = new Map<ObjectMapping, Root[]>()
  readonly #found: [Root, Use][] = []

  constructor(tree: MappingTree) {
    for (const { key, anchorNames } of tree.routines.values())
      this.#routines.set(key, { input: newRoot(), source: newRoot(), anchors: anchorNames.map(() => newRoot()) })
    for (const [key, { input, source, anchors }] of this.#routines) {
      const scope = { source: whole(source), anchors: anchors.map(whole), operands: [] }
      this.#visit(tree.routines.get(key)!.body, whole(input), scope)
    }
    // The list grows as uses are handed on.
    for (const [root, use] of this.#found) if (addUse(root, use)) this.#found.push(...handedOn(root, use))
  }

  /** The uses of this object's input, with keys that count from it. */
  of(object: ObjectMapping): readonly Use[] {
    return this.#objects.get(object)?.flatMap(({ uses }) => uses) ?? []
  }

  #note(places: Places, use: Use): void {
    for (const { root, keys } of places) this.#found.push([root, { ...use, keys: [...keys, ...use.keys] }])
  }

  /** Gives the places that the node's result may be. */
  #visit(node: Node | undefined, input: Places, scope: Scope): Places {
    if (!node) return []
    if ('kind' in node) return isMapping(node) ? this.#mapping(node, input, scope) : this.#value(node, input, scope)
    const inner = 'member' in node ? { ...scope, field: node } : scope
    const results = partsOf(node).flatMap((part) => this.#visit(part, input, inner))
    // What is passed on as it is takes all of its fields along.
    if ('member' in node) this.#note(results, { keys: [], escapes: true, isCertain: true, field: node })
    return []
  }

  #mapping(node: Mapping, input: Places, scope: Scope): Places {
    const parts = (given: Places, inner = scope): Places =>
      partsOf(node).flatMap((part) => {
        const result = this.#visit(part, given, inner)
        return part && isMapping(part) ? result : []
      })
    switch (node.kind) {
      case 'copy':
      case 'clone':
      case 'convert':
        return input
      case 'take': {
        const inner = node.anchorsInput ? { ...scope, anchors: [...scope.anchors, input] } : scope
        return this.#visit(node.mapping, this.#visit(node.value, input, scope), inner)
      }
      case 'pipe':
        return this.#visit(node.second, this.#visit(node.first, input, scope), scope)
      case 'check': {
        const result = this.#visit(node.mapping, input, scope)
        this.#visit(node.verdict, result, scope)
        return result
      }
      case 'list':
      case 'merge':
        return parts(below(input, ELEMENT))
      case 'tuple':
      case 'entries':
        // Some parts get the collection, and others an element.
        return parts([...input, ...below(input, ELEMENT)])
      case 'mapper':
        return parts(input, { ...scope, source: input })
      case 'object': {
        if (!node.hasInput) return parts(input)
        const root = newRoot((key) => node.sourceFields.some((path) => isFieldAt(path, key)))
        remember(this.#objects, node, (): Root[] => []).push(root)
        for (const { root: holder, keys } of input) holder.inner.push({ keys, root })
        return parts(whole(root), { ...scope, anchors: [...scope.anchors, whole(root)] })
      }
      case 'routine': {
        const callee = this.#routines.get(node.key)
        if (!callee) return []
        for (const { root, keys } of input) root.inner.push({ keys, root: callee.input })
        callee.source.outer.push(...scope.source)
        callee.anchors.forEach(({ outer }, index) => outer.push(...(scope.anchors[index] ?? [])))
        return []
      }
      default:
        return parts(input)
    }
  }

  #value(value: Value, input: Places, scope: Scope): Places {
    const of = (inner: Node, given = input): Places => this.#visit(inner, given, scope)
    const { field } = scope
    switch (value.kind) {
      case 'input':
        return input
      case 'source':
        return scope.source
      case 'anchor':
        return scope.anchors[value.index] ?? []
      case 'operand':
        return value.index === undefined ? scope.operands.flat() : (scope.operands[value.index] ?? [])
      case 'await':
        return of(value.value)
      case 'mapped':
        return of(value.mapping, of(value.value))
      case 'filter': {
        const places = of(value.value)
        of(value.condition, places)
        return places
      }
      case 'join': {
        const inner = { ...scope, operands: value.values.map((each) => of(each)) }
        for (const condition of value.conditions) this.#visit(condition, input, inner)
        return this.#visit(value.result, input, inner)
      }
      case 'read': {
        const places = below(of(value.holder), keyOf(value.access))
        this.#note(places, { keys: [], escapes: false, isCertain: true, field })
        return places
      }
      case 'call':
        value.args.forEach((arg, index) => {
          const places = of(arg)
          if (places.length === 0) return
          for (const read of readsOfArgument(value, index)) this.#note(places, { ...read, by: value.name, field })
        })
        return []
      default:
        return []
    }
  }
}

/** `getEmail()` reads the field `email`. */
function keyOf(access: Extract<Value, { kind: 'read' }>['access']): string {
  if (access.kind === 'tested') return keyOf(access.access)
  if (access.kind === 'method') return access.name.replace(/^(?:get|is)([A-Z])/, (_, first) => first.toLowerCase())
  return 'key' in access ? String(access.key) : ELEMENT
}

/** Gives whether the use is new. */
function addUse({ uses }: Root, use: Use): boolean {
  const isSame = ({ by, field, escapes, isCertain, keys }: Use): boolean =>
    field === use.field &&
    by === use.by &&
    escapes === use.escapes &&
    isCertain === use.isCertain &&
    keys.length === use.keys.length &&
    keys.every((key, index) => key === use.keys[index])
  if (use.keys.length > MAX_KEYS || uses.some(isSame)) return false
  uses.push(use)
  return true
}

function handedOn({ inner, outer, hasField }: Root, use: Use): [Root, Use][] {
  const [first] = use.keys
  const callsMethod = use.by !== undefined && first !== undefined && hasField?.(first) === false
  const onward = outer.map(({ root, keys }): [Root, Use] => [root, { ...use, keys: [...keys, ...use.keys] }])
  for (const { keys, root } of inner) {
    const seen = callsMethod ? anyField(use) : seenFrom(keys, use)
    if (seen) onward.push([root, seen])
  }
  return onward
}

function anyField(use: Use): Use {
  return { ...use, keys: [], escapes: true, isCertain: use.by === undefined }
}

/** What a use means for the part at `keys`. Of `customer`, the chain `customer.name` reads `name`. */
function seenFrom(keys: readonly string[], use: Use): Use | undefined {
  for (const [index, key] of keys.entries()) {
    const used = use.keys[index]
    if (used === undefined) return use.escapes ? anyField(use) : undefined
    if (used === key) continue
    if (key !== ELEMENT || used === 'length' || used === 'size') return undefined
    // A method of a collection, such as `map`, hands its elements to code that is not followed.
    if (!/^\d+$/.test(used) && use.escapes) return anyField(use)
  }
  const rest = use.keys.slice(keys.length)
  return rest.length > 0 || use.escapes ? { ...use, keys: rest } : undefined
}
