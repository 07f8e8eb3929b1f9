import type * as ast from 'typescript/ast'
import { SyntaxKind } from 'typescript/ast'
import { type Symbol as Declared, SymbolFlags } from 'typescript/async'
import type { Place, Span } from '../support/place.js'
import { hasModifier } from './members.js'
import type { ShapeReader } from './shape-reader.js'
import type { Shape } from './shape.js'

const WRAPPERS = new Set([
  SyntaxKind.ParenthesizedExpression,
  SyntaxKind.AsExpression,
  SyntaxKind.SatisfiesExpression,
  SyntaxKind.NonNullExpression,
])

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

/** An expression in the user's code, which can be followed through constants to where it is written out. */
export class Expression {
  readonly #reader: ShapeReader
  readonly #node: ast.Node

  constructor(reader: ShapeReader, node: ast.Node) {
    this.#reader = reader
    this.#node = node
  }

  get place(): Place {
    const file = this.#node.getSourceFile()
    return { file: file.fileName, start: this.#node.getStart(file), end: this.#node.end }
  }

  async shape(): Promise<Shape> {
    const isShorthand = this.#node.kind === SyntaxKind.ShorthandPropertyAssignment
    const symbol = isShorthand ? await this.#symbolOf(this.#node) : undefined
    if (symbol) return this.#reader.shapeOfSymbol(symbol)
    return this.#reader.shapeOf(await this.#reader.checker.getTypeAtLocation(this.#node))
  }

  /** The name and file of the declaration that this refers to, through imports and constants. */
  async declared(): Promise<{ name: string; file: string } | undefined> {
    const symbol = await (await this.#reader.checker.getTypeAtLocation(this.#node)).getSymbol()
    return symbol && { name: symbol.name, file: symbol.declarations[0]?.path ?? '' }
  }

  async origin(): Promise<Expression> {
    return new Expression(this.#reader, await this.#follow(this.#node, 0))
  }

  /** The elements of the list that this stands for, or that it returns. */
  async items(): Promise<Expression[] | undefined> {
    let node = await this.#follow(this.#node, 0)
    if (node.kind === SyntaxKind.ArrowFunction) node = await this.#follow((node as ast.ArrowFunction).body, 0)
    if (node.kind !== SyntaxKind.ArrayLiteralExpression) return undefined
    const items: Expression[] = []
    for (const element of (node as ast.ArrayLiteralExpression).elements) {
      const isSpread = element.kind === SyntaxKind.SpreadElement
      const item = new Expression(this.#reader, isSpread ? (element as ast.SpreadElement).expression : element)
      const found = isSpread ? await item.items() : [item]
      if (!found) return undefined
      items.push(...found)
    }
    return items
  }

  async member(key: string): Promise<Expression | undefined> {
    const property = await (await this.#reader.checker.getTypeAtLocation(this.#node)).getProperty(key)
    const node = await property?.valueDeclaration?.resolve()
    const written = node?.kind === SyntaxKind.ShorthandPropertyAssignment ? node : node && initializerOf(node)
    return written && new Expression(this.#reader, written)
  }

  async #follow(node: ast.Node, steps: number): Promise<ast.Node> {
    if (WRAPPERS.has(node.kind)) return this.#follow((node as ast.ParenthesizedExpression).expression, steps)
    const declaration = steps < 20 ? await (await this.#symbolOf(node))?.valueDeclaration?.resolve() : undefined
    if (!declaration) return node
    const next = declaration.kind === SyntaxKind.ShorthandPropertyAssignment ? declaration : initializerOf(declaration)
    return next ? this.#follow(next, steps + 1) : declaration
  }

  async #symbolOf(node: ast.Node): Promise<Declared | undefined> {
    const { checker } = this.#reader
    let symbol: Declared | undefined
    if (node.kind === SyntaxKind.ShorthandPropertyAssignment)
      symbol = await checker.getShorthandAssignmentValueSymbol(node)
    if (node.kind === SyntaxKind.Identifier || node.kind === SyntaxKind.PropertyAccessExpression) {
      symbol = await checker.getSymbolAtLocation(node)
    }
    return symbol && symbol.flags & SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol
  }
}

/** What a declaration holds for good. A variable that can be assigned again holds nothing for good. */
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
