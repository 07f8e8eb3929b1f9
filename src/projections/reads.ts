// Follows a model's rows through a mapping tree, and notes what is read of them.
import type { Problem } from '../diagnostics/diagnostic.js'
import { recursiveReads, rowIsPassedOn, unknownReads } from '../diagnostics/projection-problems.js'
import type { Hook, Mapping, MappingTree, ObjectMapping, Test, Value } from '../match/mapping.js'
import { branchesOf } from '../match/walk.js'
import { asList } from '../model/classify.js'
import { mapAll } from '../support/lazy.js'
import { joinPath } from '../support/names.js'
import type { Span } from '../support/place.js'
import { present } from '../types/shapes.js'
import { selectDeclared, selectForCall } from './functions.js'
import type { Selection } from './selection.js'

/** The rows that a value may be, or may be a list of. It is empty for a column, and for anything that is made. */
type Rows = readonly Selection[]

interface Scope {
  readonly anchors: readonly Rows[]
  readonly source: Rows
  readonly operands: readonly Rows[]
  /** The routines on the way here. */
  readonly above: readonly string[]
  /** The target path, for messages. */
  readonly path: string
}

export class Reads {
  readonly problems: (Problem & { readonly at?: Span })[] = []
  readonly #tree: MappingTree

  constructor(tree: MappingTree, root: Selection) {
    this.#tree = tree
    const [entry] = tree.routines.values()
    const scope = { anchors: [], source: [], operands: [], above: [entry!.key], path: '' }
    this.#result(entry!.body, [root], scope)
  }

  /** For a node whose result leaves the mapper. A row that it passes on has to hold what the target declares. */
  #result(node: Mapping | undefined, input: Rows, scope: Scope): void {
    for (const rows of node ? this.#mapping(node, input, scope) : [])
      if (!selectDeclared(node!.target, rows)) this.problems.push(rowIsPassedOn(scope.path))
  }

  #mapping(node: Mapping, input: Rows, scope: Scope): Rows {
    const each = (nodes: readonly (Mapping | undefined)[], given = input): Rows =>
      mapAll(nodes, (part) => (part ? this.#mapping(part, given, scope) : [])).flat()
    switch (node.kind) {
      case 'copy':
        return input
      case 'take': {
        const inner = node.anchorsInput ? { ...scope, anchors: [...scope.anchors, input] } : scope
        return this.#mapping(node.mapping, this.#value(node.value, input, scope), inner)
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
        return node.lists.flatMap(({ fields, key, value }) =>
          fields ? each([fields]) : each([key, value.mapping], elementsOf(input)),
        )
      case 'promise':
        return each([node.settled])
      case 'object':
        return this.#object(node, input, scope)
      case 'mapper': {
        const inner = { ...scope, source: input }
        this.#hooks([...node.before, ...node.after], inner)
        return this.#mapping(node.mapping, input, inner)
      }
      case 'routine': {
        const anchors = scope.anchors.slice(0, node.anchors)
        if ([input, ...anchors].every(({ length }) => length === 0)) return []
        if (scope.above.includes(node.key)) return (this.problems.push(recursiveReads(scope.path)), [])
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
    this.#hooks([...before, ...after, ...(maker.kind === 'builder' ? maker.hooks : [])], scope)
    this.#result(maker.kind === 'factory' ? maker.made : undefined, input, scope)
    this.#result(rest, input, scope)
    mapAll(fields, ({ member, mapping }) =>
      this.#result(mapping, input, { ...scope, path: joinPath(scope.path, member.name) }),
    )
    return []
  }

  #hooks(hooks: readonly Hook[], scope: Scope): void {
    for (const { call } of hooks) this.#value(call, [], scope)
  }

  #test(test: Test, input: Rows, scope: Scope): void {
    if (test.kind === 'not') return this.#test(test.test, input, scope)
    if ('tests' in test) return test.tests.forEach((each) => this.#test(each, input, scope))
    const rows = this.#value(test.on, input, scope)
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
        const key = 'key' in value.access ? String(value.access.key) : undefined
        if (!asList(present(value.holder.shape)))
          return rows.flatMap((each) => (key === undefined ? [] : each.read(key)))
        return key === 'length' ? [] : elementsOf(rows)
      }
      case 'call': {
        const isKnown = (arg: Value, index: number): boolean =>
          of(arg).every((rows) => selectForCall(value, index, rows, asList(present(arg.shape)) !== undefined))
        if (value.args.map(isKnown).includes(false))
          this.problems.push({ ...unknownReads(value.name, scope.path), at: value.at })
        return []
      }
      default:
        return []
    }
  }
}

function elementsOf(rows: Rows): Rows {
  for (const each of rows) each.isLoaded = true
  return rows
}
