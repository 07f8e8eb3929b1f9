import type * as ast from 'typescript/ast'
import { SyntaxKind } from 'typescript/ast'
import { type Symbol as Declared, SymbolFlags } from 'typescript/async'
import { mapTogether } from '../support/collections.js'
import { API_FOLDER } from '../support/dist.js'
import type { Place, Span } from '../support/place.js'
import { type Half, halfTakenBy, isTakenAsElement } from './list-or-element.js'
import { hasModifier } from './modifiers.js'
import { selectedNames } from './selectors.js'
import type { Shape } from './shape.js'
import { asFunction, FUNCTIONS, WRAPPERS } from './syntax.js'
import type { TypeReader } from './type-reader.js'

/** The outermost node with this span, or else the innermost one around it. */
export function nodeAt(file: ast.SourceFile, { start, end }: Span): ast.Node {
  let node: ast.Node = file
  for (;;) {
    const child: ast.Node | undefined = node.forEachChild((each) =>
      each.pos <= start && each.end >= end ? each : undefined,
    )
    if (!child) return node
    if (child.end === end && child.getStart(file) === start && child.kind !== SyntaxKind.ExpressionStatement)
      return child
    node = child
  }
}

/** What an expression needs of the module that it is read for. */
export interface ExpressionHost {
  readonly reader: TypeReader
  /** The node's place in the file as the user wrote it. */
  placeOf(node: ast.Node): Place
  /** Notes that this expression has that type, so that a probe can name the type through it. */
  noteType(node: ast.Node, shape: Shape): void
  /** Asks for another round, in which this parameter is a list's element. */
  takeAsElement(parameter: ast.ParameterDeclaration): void
}

/** An expression in the user's code, which can be followed through constants to where it is written out. */
export class Expression {
  readonly #host: ExpressionHost
  readonly #node: ast.Node

  constructor(host: ExpressionHost, node: ast.Node) {
    this.#host = host
    this.#node = node
  }

  get place(): Place {
    return this.#host.placeOf(this.#node)
  }

  async shape(): Promise<Shape> {
    const isShorthand = this.#node.kind === SyntaxKind.ShorthandPropertyAssignment
    const symbol = isShorthand ? await this.#symbolOf(this.#node) : undefined
    const { reader } = this.#host
    const shape = await (symbol ? reader.shapeOfSymbol(symbol) : reader.shapeAt(this.#node))
    this.#host.noteType(this.#node, shape)
    return shape
  }

  /** Whether it has one value for the code at `place`. One inside another function has a new value for each call. */
  isSingleAt(place: Place): boolean {
    let holder = this.#node.parent
    while (holder && !FUNCTIONS.has(holder.kind) && holder.kind !== SyntaxKind.ClassDeclaration) holder = holder.parent
    const around = holder && this.#host.placeOf(holder)
    return !around || (around.file === place.file && around.start <= place.start && around.end >= place.end)
  }

  /** Whether this is a mapper, or a function whose text shows that it returns only what its type declares. */
  async givesCleanResult(): Promise<boolean> {
    const node = await this.#follow(this.#node, 0)
    if (await this.#isMapper(node)) return true
    const { body } = node as ast.ArrowFunction
    if (!FUNCTIONS.has(node.kind) || !body) return false
    if (body.kind !== SyntaxKind.Block) return this.#isClean(body)
    const results: (ast.Node | undefined)[] = []
    const visit = (each: ast.Node): undefined => {
      if (each.kind === SyntaxKind.ReturnStatement) results.push((each as ast.ReturnStatement).expression)
      else if (!FUNCTIONS.has(each.kind)) each.forEachChild(visit)
    }
    visit(body)
    return this.#areClean(results.filter((each) => each !== undefined))
  }

  async #isMapper(node: ast.Node): Promise<boolean> {
    if (node.kind !== SyntaxKind.CallExpression) return false
    const declared = await new Expression(this.#host, (node as ast.CallExpression).expression).declared()
    return isOurs(declared?.file) && declared?.name !== 'defineUpdater'
  }

  async #areClean(nodes: readonly ast.Node[]): Promise<boolean> {
    return (await mapTogether(nodes, (node) => this.#isClean(node))).every(Boolean)
  }

  async #isClean(node: ast.Node): Promise<boolean> {
    switch (node.kind) {
      case SyntaxKind.ParenthesizedExpression:
      case SyntaxKind.AwaitExpression:
        return this.#isClean((node as ast.AwaitExpression).expression)
      case SyntaxKind.ConditionalExpression: {
        const { whenTrue, whenFalse } = node as ast.ConditionalExpression
        return this.#areClean([whenTrue, whenFalse])
      }
      case SyntaxKind.ArrayLiteralExpression:
        return this.#areClean((node as ast.ArrayLiteralExpression).elements)
      case SyntaxKind.CallExpression:
        if (await this.#isCleanCall(node as ast.CallExpression)) return true
        break
      default:
    }
    const shape = await this.#host.reader.shapeAt(node)
    const members = shape.kind === 'union' ? shape.members : [shape]
    const isValue = (each: Shape): boolean => 'primitive' in each || each.kind === 'null' || each.kind === 'undefined'
    return members.every(isValue)
  }

  /** `toDto(row)` and `rows.map(toDto)`. The callee is followed only to a mapper, so this never recurs. */
  async #isCleanCall({ expression: callee, arguments: [first] }: ast.CallExpression): Promise<boolean> {
    const isMap = callee.kind === SyntaxKind.PropertyAccessExpression && callee.getText().endsWith('.map')
    if (!isMap || !first) return this.#isMapper(await this.#follow(callee, 0))
    const list = await this.#host.reader.shapeAt((callee as ast.PropertyAccessExpression).expression)
    if (list.kind !== 'list' || list.container !== 'array') return false
    if (FUNCTIONS.has(first.kind)) return new Expression(this.#host, first).givesCleanResult()
    return this.#isMapper(await this.#follow(first, 0))
  }

  /** The name and file of the declaration that this refers to, through imports and constants. */
  async declared(): Promise<{ name: string; file: string } | undefined> {
    const symbol = await (await this.#host.reader.checker.getTypeAtLocation(this.#node)).getSymbol()
    return symbol && { name: symbol.name, file: this.#host.reader.fileNameOf(symbol.declarations[0]?.path ?? '') }
  }

  async origin(): Promise<Expression> {
    return new Expression(this.#host, await this.#follow(this.#node, 0))
  }

  /** The names that this function reads, if it is a plain property chain. */
  async selectedNames(): Promise<string[] | undefined> {
    return selectedNames(await this.#follow(this.#node, 0))
  }

  /** For an inline function whose parameter may be a list or its element: which of them it takes. */
  async settleHalf(): Promise<Half | 'both' | undefined> {
    const node = asFunction(await this.#follow(this.#node, 0))
    const half = node && (await halfTakenBy(this.#host.reader, node))
    const parameter = node?.parameters[0]
    if (half === 'element' && !isTakenAsElement(parameter!)) this.#host.takeAsElement(parameter!)
    return half
  }

  /** The elements of the list that this stands for, or that it returns. */
  async items(): Promise<Expression[] | undefined> {
    let node = await this.#follow(this.#node, 0)
    if (node.kind === SyntaxKind.ArrowFunction) node = await this.#follow((node as ast.ArrowFunction).body, 0)
    if (node.kind !== SyntaxKind.ArrayLiteralExpression) return undefined
    const items: Expression[] = []
    for (const element of (node as ast.ArrayLiteralExpression).elements) {
      const isSpread = element.kind === SyntaxKind.SpreadElement
      const item = new Expression(this.#host, isSpread ? (element as ast.SpreadElement).expression : element)
      const found = isSpread ? await item.items() : [item]
      if (!found) return undefined
      items.push(...found)
    }
    return items
  }

  async member(key: string): Promise<Expression | undefined> {
    const property = await (await this.#host.reader.checker.getTypeAtLocation(this.#node)).getProperty(key)
    const node = await property?.valueDeclaration?.resolve()
    const isValue = node?.kind === SyntaxKind.ShorthandPropertyAssignment || node?.kind === SyntaxKind.MethodDeclaration
    const written = isValue ? node : node && initializerOf(node)
    return written && new Expression(this.#host, written)
  }

  async #follow(node: ast.Node, steps: number): Promise<ast.Node> {
    if (WRAPPERS.has(node.kind)) return this.#follow((node as ast.ParenthesizedExpression).expression, steps)
    const declaration = steps < 20 ? await (await this.#symbolOf(node))?.valueDeclaration?.resolve() : undefined
    if (!declaration) return node
    const next = declaration.kind === SyntaxKind.ShorthandPropertyAssignment ? declaration : initializerOf(declaration)
    return next ? this.#follow(next, steps + 1) : declaration
  }

  async #symbolOf(node: ast.Node): Promise<Declared | undefined> {
    const { checker } = this.#host.reader
    let symbol: Declared | undefined
    if (node.kind === SyntaxKind.ShorthandPropertyAssignment)
      symbol = await checker.getShorthandAssignmentValueSymbol(node)
    if (node.kind === SyntaxKind.Identifier || node.kind === SyntaxKind.PropertyAccessExpression) {
      symbol = await checker.getSymbolAtLocation(node)
    }
    return symbol && symbol.flags & SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol
  }
}

/** Whether the file is one of the package's own declarations. */
export function isOurs(file: string | undefined): boolean {
  return file?.toLowerCase().startsWith(API_FOLDER.toLowerCase()) ?? false
}

/** The value that a declaration keeps for good. A variable that can be assigned again has none. */
function initializerOf(declaration: ast.Node): ast.Node | undefined {
  const { initializer } = declaration as ast.PropertyAssignment
  switch (declaration.kind) {
    case SyntaxKind.VariableDeclaration:
      return declaration.parent.getText().startsWith('const') ? initializer : undefined
    case SyntaxKind.PropertyAssignment:
      return initializer
    case SyntaxKind.ExportAssignment:
      return (declaration as ast.ExportAssignment).expression
    case SyntaxKind.PropertyDeclaration:
      return initializer ?? assignedInConstructor(declaration as ast.PropertyDeclaration)
    default:
      return undefined
  }
}

function assignedInConstructor(field: ast.PropertyDeclaration): ast.Node | undefined {
  if (!hasModifier(field, SyntaxKind.ReadonlyKeyword)) return undefined
  const assigned: ast.Node[] = []
  const visit = (node: ast.Node): undefined => {
    const { left, operatorToken, right } = node as ast.BinaryExpression
    const assigns = node.kind === SyntaxKind.BinaryExpression && operatorToken.kind === SyntaxKind.EqualsToken
    if (assigns && left.getText() === `this.${field.name.getText()}`) assigned.push(right)
    node.forEachChild(visit)
  }
  visit(field.parent)
  return assigned.length === 1 ? assigned[0] : undefined
}
