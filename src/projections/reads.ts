// Follows a model's rows through a mapping tree, and notes what is read of them.
import type { Problem } from '../diagnostics/diagnostic.js'
import { recursiveReads, rowIsPassedOn, unknownReads } from '../diagnostics/projection-problems.js'
import type { Hook, Mapping, MappingTree, ObjectMapping, Test, Value } from '../match/mapping.js'
import { branchesOf } from '../match/walk.js'
import { asList } from '../model/classify.js'
import { mapAll } from '../support/lazy.js'
import { joinPath } from '../support/names.js'
import type { Span } from '../support/place.js'
import type { Shape } from '../types/shape.js'
import { isTop, membersOf, present } from '../types/shapes.js'
import { selectDeclared } from './declared.js'
import { selectForCall } from './functions.js'
import type { Selection } from './selection.js'

/** The rows that a value may be, or may be a list of. It is empty for a column, and for anything that is made. */
type Rows = readonly Selection[]

interface Scope {
  readonly anchors: readonly Rows[]
  readonly source: Rows
  readonly operands: readonly Rows[]
  /** What a hook gets as the target. */
  readonly result?: Rows
  /** The type that the value at hand is to become. */
  readonly wanted?: Shape
  /** The routines on the way here. */
  readonly above: readonly string[]
  /** The target path, for messages. */
  readonly path: string
  /** The first path on the way here whose type declares no fields, and so takes all that a row has. */
  readonly openAt?: string
}

export class Reads {
  readonly problems: (Problem & { readonly at?: Span })[] = []
  readonly #tree: MappingTree
  /** The routines that lead back to themselves. Every way through them would take as long as a schema has cycles. */
  readonly #endless = new Set<string>()

  constructor(tree: MappingTree, root: Selection) {
    this.#tree = tree
    const [entry] = tree.routines.values()
    const scope = {
      anchors: [],
      source: [],
      operands: [],
      above: [entry!.key],
      path: '',
      openAt: isOpen(entry!.body.target) ? '' : undefined,
    }
    this.#result(entry!.body, [root], scope)
  }

  /** For a node whose result leaves the mapper. A row that it passes on has to hold what the target declares. */
  #result(node: Mapping | undefined, input: Rows, scope: Scope): void {
    for (const rows of node ? this.#mapping(node, input, scope) : [])
      if (!selectDeclared(node!.target, rows, isList(node!.target))) this.problems.push(rowIsPassedOn(scope.path))
  }

  /** For a node that goes through whatever keys a row has at run time. */
  #takenWhole(rows: Rows, scope: Scope): Rows {
    if (rows.length > 0) this.problems.push(rowIsPassedOn(scope.path))
    return []
  }

  #mapping(node: Mapping, input: Rows, scope: Scope): Rows {
    const each = (nodes: readonly (Mapping | undefined)[], given = input): Rows =>
      mapAll(nodes, (part) => (part ? this.#mapping(part, given, scope) : [])).flat()
    switch (node.kind) {
      case 'copy':
      case 'clone':
        return input
      case 'convert':
      case 'merge':
      case 'delegate':
        return this.#takenWhole(input, scope)
      case 'take': {
        const inner = node.anchorsInput ? { ...scope, anchors: [...scope.anchors, input] } : scope
        return this.#mapping(node.mapping, this.#value(node.value, input, { ...scope, wanted: node.target }), inner)
      }
      case 'pipe':
        return each([node.second], each([node.first]))
      case 'choose':
        this.#test(node.test, input, scope)
        return each(branchesOf(node))
      case 'switch':
        this.#value(node.on, input, scope)
        return each(branchesOf(node))
      case 'check': {
        const result = each([node.mapping])
        this.#value(node.verdict, result, scope)
        return result
      }
      case 'list':
        return each([node.element.mapping, node.added], elementsOf(input))
      case 'tuple':
        return each([...node.head, node.middle, ...node.tail], elementsOf(input))
      case 'entries':
        return node.lists.flatMap(({ from, fields, key, value }) => {
          if (fields) return each([fields])
          return from === 'record' ? this.#takenWhole(input, scope) : each([key, value.mapping], elementsOf(input))
        })
      case 'promise':
        return each([node.settled])
      case 'object':
        return this.#object(node, input, scope)
      case 'mapper': {
        const inner = { ...scope, source: input }
        const result = this.#mapping(node.mapping, input, inner)
        this.#hooks([...node.before, ...node.after], input, { ...inner, result })
        return result
      }
      case 'routine': {
        const anchors = scope.anchors.slice(0, node.anchors)
        if ([input, ...anchors].every(({ length }) => length === 0)) return []
        if (this.#endless.has(node.key)) return []
        if (scope.above.includes(node.key)) {
          for (const key of scope.above.slice(scope.above.indexOf(node.key))) this.#endless.add(key)
          this.problems.push(scope.openAt === undefined ? recursiveReads(scope.path) : rowIsPassedOn(scope.openAt))
          return []
        }
        const { body } = this.#tree.routines.get(node.key)!
        return this.#mapping(body, input, { ...scope, anchors, above: [...scope.above, node.key] })
      }
      default:
        return each(branchesOf(node))
    }
  }

  #object(node: ObjectMapping, input: Rows, outer: Scope): Rows {
    const { maker, before, after, fields, rest, hasInput } = node
    const scope = hasInput ? { ...outer, anchors: [...outer.anchors, input] } : outer
    this.#hooks([...before, ...after, ...(maker.kind === 'builder' ? maker.hooks : [])], input, {
      ...scope,
      result: [],
    })
    this.#result(maker.kind === 'factory' ? maker.made : undefined, input, scope)
    this.#result(rest, input, scope)
    mapAll(fields, ({ member, mapping }) => {
      const path = joinPath(scope.path, member.name)
      const openAt = scope.openAt ?? (mapping && isOpen(mapping.target) ? path : undefined)
      this.#result(mapping, input, { ...scope, path, openAt })
    })
    return []
  }

  #hooks(hooks: readonly Hook[], input: Rows, scope: Scope): void {
    for (const { call } of hooks) this.#value(call, input, scope)
  }

  #test(test: Test, input: Rows, scope: Scope): void {
    if (test.kind === 'not') return this.#test(test.test, input, scope)
    if ('tests' in test) return test.tests.forEach((each) => this.#test(each, input, scope))
    const rows = this.#value(test.on, input, scope)
    // A count stands in for a list by its `length` alone, and would fail these tests.
    if (['array', 'iterable', 'object', 'record', 'instance'].includes(test.kind)) elementsOf(rows)
    if (test.kind === 'same') this.#takenWhole([...rows, ...this.#value(test.as, input, scope)], scope)
    if (test.kind === 'key') rows.forEach((each) => each.read(test.name))
    if (test.kind === 'decided') this.#mapping(test.decision, rows, scope)
  }

  #value(value: Value, input: Rows, scope: Scope): Rows {
    const of = (inner: Value): Rows => this.#value(inner, input, scope)
    switch (value.kind) {
      case 'input':
        return input
      case 'source':
        return scope.source
      case 'result':
        return scope.result ?? []
      case 'anchor':
        return scope.anchors[value.index]!
      case 'operand':
        return value.index === undefined ? scope.operands.flat() : scope.operands[value.index]!
      case 'await':
        return of(value.value)
      case 'mapped':
        return this.#mapping(value.mapping, of(value.value), scope)
      case 'filter': {
        const rows = of(value.value)
        this.#value(value.condition, rows, scope)
        return rows
      }
      case 'join': {
        const inner = { ...scope, operands: value.values.map(of) }
        for (const condition of value.conditions) this.#value(condition, input, inner)
        return this.#value(value.result, input, inner)
      }
      case 'read': {
        const rows = of(value.holder)
        const access = value.access.kind === 'tested' ? value.access.access : value.access
        if (!('key' in access) || ('isLoose' in access && access.isLoose)) return this.#takenWhole(rows, scope)
        const key = String(access.key)
        if (isList(value.holder.shape)) return key === 'length' ? [] : elementsOf(rows)
        // A list that is typed `any` is known by its index.
        return rows.flatMap((each) => (/^\d+$/.test(key) && !each.has(key) ? elementsOf([each]) : each.read(key)))
      }
      case 'call': {
        const isKnown = (arg: Value, index: number): boolean =>
          of(arg).every((rows) => selectForCall(value, index, rows, isList(arg.shape), scope.wanted))
        if (value.args.map(isKnown).includes(false))
          this.problems.push({ ...unknownReads(value.name, scope.path), at: value.at })
        return []
      }
      default:
        return []
    }
  }
}

function isList(shape: Shape): boolean {
  return membersOf(shape).some((member) => asList(member) !== undefined)
}

function isOpen(target: Shape): boolean {
  const held = present(target)
  const each = held.kind === 'list' ? held.element() : held
  return each.kind === 'object'
    ? each.members().properties.length === 0
    : isTop(each) || each.kind === 'nonPrimitive' || each.id === 'string'
}

function elementsOf(rows: Rows): Rows {
  for (const each of rows) each.isLoaded = true
  return rows
}
