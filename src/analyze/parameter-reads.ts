// What a function's body reads of one of its parameters.
import type * as swc from '@swc/core'
import { bindingKey } from './bindings.js'
import { parse, type SyntaxNode, walk } from './parse.js'

/** A chain of properties. `order.lines[0].sku` has the keys `lines`, `0` and `sku`. */
export interface Chain {
  readonly keys: readonly string[]
  /** The value at its end is only tested for absence. Otherwise anything may happen to it. */
  readonly isTested: boolean
}

type Use = readonly [node: SyntaxNode, ancestors: readonly SyntaxNode[]]
type Loose = SyntaxNode & Record<string, any>

const TRANSPARENT =
  /^(?:ParenthesisExpression|OptionalChainingExpression|TsNonNullExpression|TsSatisfiesExpression|TsAsExpression)$/
const ESCAPES: Chain = { keys: [], isTested: false }

export interface ParameterReads {
  readonly chains: readonly Chain[]
  readonly hasWrittenType: boolean
}

/** Gives nothing if the text is no function that is written out. */
export function readsOfParameter(text: string, index: number): ParameterReads | undefined {
  const written = functionIn(text)
  if (!written) return undefined
  const uses = new Map<string, Use[]>()
  let readsArguments = false
  walk(written, (node, ancestors) => {
    if (node.type !== 'Identifier') return
    const key = bindingKey(node as swc.Identifier)
    readsArguments ||= ['arguments', 'eval'].includes((node as swc.Identifier).value)
    uses.set(key, [...(uses.get(key) ?? []), [node, [...ancestors]]])
  })
  const parameters: Loose[] = written.params
    .map((each: Loose) => each.pat ?? each)
    .filter((each: Loose) => each.value !== 'this')
  const rest = parameters.slice(0, index + 1).find(({ type }) => type === 'RestElement')
  const own = rest ?? parameters[index]
  const hasWrittenType = !!(own?.left ?? own)?.typeAnnotation
  if (readsArguments || rest) return { chains: [ESCAPES], hasWrittenType }
  return { chains: own ? new Reader(uses).bound(own, []) : [], hasWrittenType }
}

/** A method's text starts at its parameters. */
function functionIn(text: string): Loose | undefined {
  const forms = [`(${text}\n)`, `(async function* ${text}\n)`]
  for (const [file, code] of ['function.ts', 'function.tsx'].flatMap((name) =>
    forms.map((form) => [name, form] as const),
  )) {
    try {
      let node: Loose = (parse(code, file).module.body[0] as swc.ExpressionStatement).expression
      while (TRANSPARENT.test(node.type)) node = node.expression
      return node.type.endsWith('FunctionExpression') ? node : undefined
    } catch {
      // The next form may fit.
    }
  }
  return undefined
}

class Reader {
  readonly #uses: ReadonlyMap<string, readonly Use[]>
  readonly #names = new Set<string>()

  constructor(uses: ReadonlyMap<string, readonly Use[]>) {
    this.#uses = uses
  }

  /** What is read through a name or a pattern that holds the value at `keys`. */
  bound(pattern: Loose, keys: readonly string[]): Chain[] {
    const held: Chain = { keys, isTested: true }
    if (pattern.type === 'AssignmentPattern') return this.bound(pattern.left, keys)
    if (pattern.type === 'Identifier') {
      const name = bindingKey(pattern as swc.Identifier)
      // A `var` that is declared again holds more than one value.
      if (this.#names.size === this.#names.add(name).size) return [{ keys, isTested: false }]
      const others = this.#uses.get(name)!.filter(([node]) => node !== pattern)
      return [held, ...others.flatMap(([node, ancestors]) => this.#follow(node, ancestors, keys))]
    }
    const escapes = [{ keys, isTested: false }]
    if (pattern.type !== 'ObjectPattern') return escapes
    const parts = pattern.properties.flatMap(({ type, key, value }: Loose): Chain[] => {
      if (type === 'RestElement' || key.type === 'Computed') return escapes
      return this.bound(type === 'KeyValuePatternProperty' ? value : key, [...keys, String(key.value)])
    })
    return [held, ...parts]
  }

  #follow(node: SyntaxNode, ancestors: readonly SyntaxNode[], keys: readonly string[]): Chain[] {
    const parent = ancestors.at(-1) as Loose
    const above = ancestors.slice(0, -1)
    const isResult = parent.type === 'BinaryExpression' && parent.operator === '&&' && parent.right === node
    if (isResult || TRANSPARENT.test(parent.type)) return this.#follow(parent, above, keys)
    if (parent.type === 'MemberExpression' && parent.object === node) {
      const { type, expression = parent.property } = parent.property
      const isPlain = type === 'Identifier' || /^(?:String|Numeric)Literal$/.test(expression.type)
      return isPlain ? this.#follow(parent, above, [...keys, String(expression.value)]) : [{ keys, isTested: false }]
    }
    if (parent.type === 'VariableDeclarator' && parent.init === node) return this.bound(parent.id, keys)
    return [{ keys, isTested: isTested(node, ancestors) }]
  }
}

/** Whether nothing but the value's presence can come of this place. */
function isTested(node: SyntaxNode, ancestors: readonly SyntaxNode[]): boolean {
  const parent = ancestors.at(-1) as Loose
  const isAbsence = (side: Loose): boolean =>
    side.type === 'NullLiteral' || (side.type === 'Identifier' && side.value === 'undefined')
  const passesOn = (): boolean => isTested(parent, ancestors.slice(0, -1))
  if (TRANSPARENT.test(parent.type)) return passesOn()
  if (parent.type === 'UnaryExpression') return parent.operator === '!' || parent.operator === 'typeof'
  if (parent.type !== 'BinaryExpression') return parent.test === node
  if (/^[=!]==?$/.test(parent.operator)) return isAbsence(parent.left) || isAbsence(parent.right)
  // The left side of `&&` is its result only where it is absent.
  return (parent.operator === '&&' && parent.left === node) || (['&&', '||'].includes(parent.operator) && passesOn())
}
