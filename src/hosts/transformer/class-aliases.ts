// A legacy decorator can replace its class, while the class's name in its own body still means the first one.
// TypeScript gives the body an alias, but only for the names that it has checked. So generated code gets its own.
import type * as ts from 'typescript-6'
import { remember } from '../../support/collections.js'
import type { TypeScript } from './typescript.js'

export class ClassAliases {
  readonly #ts: TypeScript
  readonly #context: ts.TransformationContext
  /** By the original declaration. */
  readonly #aliases = new Map<ts.Node, ts.Identifier>()

  constructor(ts: TypeScript, context: ts.TransformationContext) {
    this.#ts = ts
    this.#context = context
  }

  /** Gives an alias if the name, at this original node, means a decorated class around it. */
  aliasFor(name: string, at: ts.Node): ts.Identifier | undefined {
    const ts = this.#ts
    if (!this.#context.getCompilerOptions().experimentalDecorators) return undefined
    const hasName = (node: ts.Node): boolean => ts.getNameOfDeclaration(node as ts.Declaration)?.getText() === name
    const member = ts.findAncestor(at, (node) => {
      if (ts.isBlock(node) && node.statements.some(hasName)) return 'quit'
      return ts.isClassElement(node) && hasName(node.parent)
    })
    const owner = member?.parent
    if (!owner || !ts.isClassDeclaration(owner) || !ts.getDecorators(owner)?.length) return undefined
    return remember(this.#aliases, owner, () => this.#context.factory.createUniqueName(name))
  }

  /** Sets the class's alias, if it has one: before its static members run, and again once it is decorated. */
  declare(node: ts.ClassDeclaration): ts.Statement | ts.Statement[] {
    const alias = this.#aliases.get(this.#ts.getOriginalNode(node))
    if (!alias) return node
    const { factory } = this.#context
    const { modifiers, name, typeParameters, heritageClauses, members } = node
    const assign = (): ts.Statement =>
      factory.createExpressionStatement(factory.createAssignment(alias, factory.createIdentifier(name!.text)))
    const first = factory.createClassStaticBlockDeclaration(factory.createBlock([assign()]))
    const variables = [factory.createVariableDeclaration(alias)]
    return [
      factory.createVariableStatement(
        undefined,
        factory.createVariableDeclarationList(variables, this.#ts.NodeFlags.Let),
      ),
      factory.updateClassDeclaration(node, modifiers, name, typeParameters, heritageClauses, [first, ...members]),
      assign(),
    ]
  }
}
