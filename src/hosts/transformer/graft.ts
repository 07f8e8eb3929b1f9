import type * as ts from 'typescript-6'
import type { Addition, Changes } from './changes.js'
import { ClassAliases } from './class-aliases.js'
import { type ImportedName, importsOf, isReference, namesScopedTo } from './names.js'
import type { TypeScript } from './typescript.js'

type Writable<Node> = { -readonly [Key in keyof Node]: Node[Key] }

/** Where generated code goes. */
interface Place {
  /** The original node that it replaces, or the module. */
  readonly anchor: ts.Node
  /** The variables that the generated code around it declares. */
  readonly locals: ReadonlySet<string>
}

/** Applies one module's changes to the tree that TypeScript is emitting, which other transformers may have updated. */
export class Graft {
  readonly #ts: TypeScript
  readonly #context: ts.TransformationContext
  readonly #original: ts.SourceFile
  readonly #changes: Changes
  readonly #addedImports: ReadonlyMap<string, ImportedName>
  /** What the module imported from the package. Generated declarations have these names now. */
  readonly #removedImports: ReadonlySet<string>
  /** What other transformers have made of each original node. */
  readonly #current = new Map<ts.Node, ts.Node>()
  readonly #adopted = new Map<ts.Node, ts.Node>()
  readonly #aliases: ClassAliases
  #hasImports = false

  constructor(ts: TypeScript, context: ts.TransformationContext, original: ts.SourceFile, changes: Changes) {
    this.#ts = ts
    this.#context = context
    this.#original = original
    this.#changes = changes
    this.#aliases = new ClassAliases(ts, context)
    const added = changes.added.flatMap(({ statement }) => importsOf(ts, statement))
    this.#addedImports = new Map(added.map((each) => [each.local, each]))
    this.#removedImports = new Set(
      [...changes.removed].flatMap((each) => importsOf(ts, each)).map(({ local }) => local),
    )
  }

  /**
   * A step of its own, so that it can come before a transformer that rewrites path aliases. For CommonJS, TypeScript
   * redirects the uses of a named import only if it has bound them. So whole modules are imported.
   */
  addImports(file: ts.SourceFile): ts.SourceFile {
    if (this.#hasImports) return file
    this.#hasImports = true
    const { factory } = this.#context
    const imports = this.#changes.added.flatMap(({ statement, at }) =>
      importsOf(this.#ts, statement).map(({ local, specifier }) => {
        const whole = factory.createNamespaceImport(factory.createIdentifier(local))
        const clause = factory.createImportClause(false, undefined, whole)
        return {
          statement: factory.createImportDeclaration(undefined, clause, factory.createStringLiteral(specifier)),
          at,
        }
      }),
    )
    return imports.length > 0 ? this.#withStatements(file, this.#merge(file.statements, imports)) : file
  }

  apply(given: ts.SourceFile): ts.SourceFile {
    const ts = this.#ts
    const file = this.addImports(given)
    const index = (node: ts.Node): void => {
      ts.forEachChild(node, index)
      this.#current.set(ts.getOriginalNode(node), node)
    }
    index(file)

    const { added, removed } = this.#changes
    const place = { anchor: this.#original, locals: new Set<string>() }
    const kept = file.statements.filter((statement) => !removed.has(ts.getOriginalNode(statement)))
    const visited = kept.flatMap((statement) => this.#visit(statement) as ts.Statement | ts.Statement[])
    const declarations = added
      .filter(({ statement }) => !this.#isImportOrTypes(statement))
      .map(({ statement, at }) => this.#exportable({ statement: this.#adopt(statement, place) as ts.Statement, at }))
    return this.#withStatements(file, this.#merge(visited, declarations))
  }

  /** Goes through the user's own code. */
  readonly #visit = (node: ts.Node): ts.VisitResult<ts.Node> => {
    const ts = this.#ts
    const anchor = ts.getOriginalNode(node)
    const replacement = this.#changes.replacements.get(anchor)
    if (replacement) return this.#adopt(replacement, { anchor, locals: new Set() })
    // A name that is still bound to the removed import would be emitted as a member of that module.
    if (ts.isIdentifier(node) && this.#removedImports.has(node.text))
      return ts.setTextRange(this.#context.factory.createIdentifier(node.text), node)
    if (ts.isTypeNode(node) && !ts.isExpressionWithTypeArguments(node)) {
      const { emitDecoratorMetadata, noResolve } = this.#context.getCompilerOptions()
      return emitDecoratorMetadata && noResolve ? this.#withoutRemovedTypes(node) : node
    }
    const visited = ts.visitEachChild(node, this.#visit, this.#context)
    return ts.isClassDeclaration(visited) ? this.#aliases.declare(visited) : visited
  }

  /** Where TypeScript sees one file alone, decorator metadata looks for a class of the type's name in its import. */
  readonly #withoutRemovedTypes = (node: ts.Node): ts.Node => {
    const ts = this.#ts
    if (!ts.isTypeReferenceNode(node)) return ts.visitEachChild(node, this.#withoutRemovedTypes, this.#context)
    const isRemoved = ts.isIdentifier(node.typeName) && this.#removedImports.has(node.typeName.text)
    return isRemoved ? this.#context.factory.createKeywordTypeNode(ts.SyntaxKind.ObjectKeyword) : node
  }

  /** Goes through generated code, and makes each node look like one from the factory. */
  #adopt(node: ts.Node, place: Place): ts.VisitResult<ts.Node> {
    const own = this.#changes.originals.get(node)
    if (own) return this.#visit(this.#current.get(own) ?? own)
    // Another transformer may have put a node in two places, and detaching cannot be done twice.
    const adopted = this.#adopted.get(node) ?? this.#detach(node, place)
    this.#adopted.set(node, adopted)
    return adopted
  }

  #detach(node: ts.Node, { anchor, locals }: Place): ts.Node {
    const ts = this.#ts
    if (ts.isIdentifier(node) && isReference(ts, node) && !locals.has(node.text)) return this.#link(node.text, anchor)
    if (ts.isShorthandPropertyAssignment(node) && !locals.has(node.name.text))
      return this.#context.factory.createPropertyAssignment(node.name.text, this.#link(node.name.text, anchor))

    const declared = namesScopedTo(ts, node)
    const inner = { anchor, locals: declared.length > 0 ? new Set([...locals, ...declared]) : locals }
    const result = ts.visitEachChild(node, (child) => this.#adopt(child, inner), this.#context)
    // The printer would read these offsets in the original's text.
    const nowhere = { pos: -1, end: -1 }
    ts.forEachChild(
      result,
      () => {},
      (list) => void ts.setTextRange(list, nowhere),
    )
    Object.assign(result, nowhere, { parent: undefined, flags: result.flags | ts.NodeFlags.Synthesized })
    ts.setOriginalNode(result, undefined)
    const canThrow = ts.isStatement(result) || ts.isCallExpression(result) || ts.isFunctionLike(result)
    return canThrow && anchor !== this.#original ? ts.setSourceMapRange(result, anchor) : result
  }

  /** A name that generated code takes from outside itself. */
  #link(name: string, anchor: ts.Node): ts.Expression {
    const { factory } = this.#context
    const identifier: Writable<ts.Identifier> = factory.createIdentifier(name)
    const imported = this.#addedImports.get(name)?.exported
    if (imported !== undefined) {
      return /^[A-Za-z_$][\w$]*$/.test(imported)
        ? factory.createPropertyAccessExpression(identifier, imported)
        : factory.createElementAccessExpression(identifier, factory.createStringLiteral(imported))
    }
    if (this.#addedImports.has(name) || this.#removedImports.has(name)) return identifier
    const alias = this.#aliases.aliasFor(name, anchor)
    if (alias) return alias
    // With a place in the bound tree, `Car` becomes `exports.Car` where it has to. TypeScript does the same for JSX.
    identifier.parent = anchor
    identifier.flags &= ~this.#ts.NodeFlags.Synthesized
    return identifier
  }

  #isImportOrTypes(statement: ts.Statement): boolean {
    return this.#ts.isImportDeclaration(statement) || (this.#ts.isExportDeclaration(statement) && statement.isTypeOnly)
  }

  /** For CommonJS, `export { name }` finds a new variable by its name, but not a new function. */
  #exportable({ statement, at }: Addition): Addition {
    const ts = this.#ts
    if (!ts.isFunctionDeclaration(statement) || statement.modifiers || !this.#isListed(statement.name!.text))
      return { statement, at }
    const { factory } = this.#context
    const { asteriskToken, name, parameters, body } = statement
    const value = factory.createFunctionExpression(
      [],
      asteriskToken,
      undefined,
      undefined,
      parameters,
      undefined,
      body!,
    )
    const variable = factory.createVariableDeclaration(name!, undefined, undefined, value)
    // A variable is not hoisted, so it goes with the first generated statements.
    return { statement: factory.createVariableStatement(undefined, [variable]), at: 0 }
  }

  #isListed(local: string): boolean {
    const ts = this.#ts
    return this.#changes.compiled.statements.some((statement) => {
      const list = ts.isExportDeclaration(statement) && !statement.moduleSpecifier && statement.exportClause
      return (
        list && ts.isNamedExports(list) && list.elements.some((each) => (each.propertyName ?? each.name).text === local)
      )
    })
  }

  #merge(statements: readonly ts.Statement[], additions: readonly Addition[]): ts.Statement[] {
    const ts = this.#ts
    const waiting = additions.toSorted((a, b) => a.at - b.at)
    const merged = statements.flatMap((statement) => {
      const isDirective = ts.isExpressionStatement(statement) && ts.isStringLiteral(statement.expression)
      const { pos } = ts.getOriginalNode(statement)
      const due = isDirective ? [] : waiting.splice(0, waiting.filter(({ at }) => at <= pos).length)
      return [...due.map((each) => each.statement), statement]
    })
    return [...merged, ...waiting.map((each) => each.statement)]
  }

  #withStatements(file: ts.SourceFile, statements: readonly ts.Statement[]): ts.SourceFile {
    const { factory } = this.#context
    return factory.updateSourceFile(file, this.#ts.setTextRange(factory.createNodeArray(statements), file.statements))
  }
}
