import type { Fault, Mapping, MappingTree, Node, Test, Value } from './mapping.js'

type Part = Node | undefined

/** The nodes directly below one. A routine's body is not among them. */
export function partsOf(node: Node): readonly Part[] {
  if (!('kind' in node)) return 'member' in node ? [node.mapping] : [node.call, node.replacement]
  return isMapping(node) ? partsOfMapping(node) : partsOfValue(node)
}

export function isMapping(node: Node): node is Mapping {
  return 'target' in node
}

function partsOfValue(value: Value): readonly Part[] {
  switch (value.kind) {
    case 'call':
      return value.args
    case 'read':
      return [value.holder]
    case 'await':
      return [value.value]
    case 'mapped':
      return [value.value, value.mapping]
    case 'filter':
      return [value.value, value.condition]
    case 'join':
      return [...value.values, value.result, ...value.conditions]
    default:
      return []
  }
}

function partsOfTest(test: Test): readonly Part[] {
  if (test.kind === 'not') return partsOfTest(test.test)
  if ('tests' in test) return test.tests.flatMap(partsOfTest)
  if (test.kind === 'same') return [test.on, test.as]
  return test.kind === 'decided' ? [test.on, test.decision] : [test.on]
}

function partsOfMapping(node: Mapping): readonly Part[] {
  switch (node.kind) {
    case 'object': {
      const { maker } = node
      const made = maker.kind === 'factory' ? [maker.made] : maker.kind === 'builder' ? maker.hooks : []
      return [...node.before, ...made, ...node.fields, node.rest, ...node.after]
    }
    case 'mapper':
      return [...node.before, node.mapping, ...node.after]
    case 'take':
      return [node.value, node.mapping]
    case 'check':
      return [node.mapping, node.verdict]
    case 'choose':
      return [...partsOfTest(node.test), node.yes, node.no]
    case 'switch':
      return [node.on, ...branchesOf(node)]
    case 'list':
      return [node.element.mapping, node.added]
    case 'entries':
      return [...node.lists.flatMap(({ fields, key, value }) => [fields, key, value.mapping]), node.added]
    case 'merge':
      return [node.keyOfElement, node.keyOfItem, node.update, node.create]
    case 'pipe':
      return [node.first, node.second]
    case 'tuple':
      return [...node.head, node.middle, ...node.tail]
    case 'promise':
      return [node.settled]
    case 'delegate':
      return [node.call]
    default:
      return branchesOf(node)
  }
}

/** The nodes whose result may be this one's result. */
export function branchesOf(node: Mapping): readonly Mapping[] {
  switch (node.kind) {
    case 'guard':
      return [node.present, node.onNull, node.onUndefined === node.onNull ? undefined : node.onUndefined].filter(
        (each) => each !== undefined,
      )
    case 'choose':
      return [node.yes, node.no]
    case 'switch':
      return [...node.cases.map(({ mapping }) => mapping), node.otherwise]
    case 'first':
      return node.candidates
    case 'recover':
      return [node.mapping, node.otherwise]
    case 'pipe':
      return [node.second]
    case 'take':
    case 'sent':
    case 'trim':
    case 'check':
    case 'mapper':
      return [node.mapping]
    default:
      return []
  }
}

/** Visits a node and all below it, from the top down. */
export function walk(node: Node, visit: (node: Node) => void): void {
  visit(node)
  for (const part of partsOf(node)) if (part) walk(part, visit)
}

export function someNode(node: Node, test: (node: Node) => boolean): boolean {
  return test(node) || partsOf(node).some((part) => part !== undefined && someNode(part, test))
}

export function isError({ severity }: Fault): boolean {
  return severity === 'error'
}

export function hasErrors(node: Node): boolean {
  return someNode(node, ({ faults }) => faults?.some(isError) ?? false)
}

/** Whether some branch changes the current value, where others would put a new one in its place. */
export function updatesInPlace(node: Mapping): boolean {
  if (node.kind === 'check') return false
  if (node.kind === 'routine') return node.mode === 'update' || node.mode === 'swap'
  return node.kind === 'merge' || node.kind === 'delegate' || branchesOf(node).some(updatesInPlace)
}

/** The routines that each routine refers to, once for each reference. */
export function callGraphOf({ routines }: MappingTree): Map<string, string[]> {
  const graph = new Map<string, string[]>()
  for (const { key, body } of routines.values()) {
    const callees: string[] = []
    walk(body, (node) => 'kind' in node && node.kind === 'routine' && callees.push(node.key))
    graph.set(key, callees)
  }
  return graph
}
