import type * as ast from 'typescript/ast'
import { getJSDocTags, SyntaxKind } from 'typescript/ast'
import type { Symbol as Declared, Type } from 'typescript/async'
import { SymbolFlags } from 'typescript/async'
import { isDefined, mapTogether } from '../support/collections.js'
import { readProperties } from './members.js'
import { hasModifier, isPublic } from './modifiers.js'
import type { ClassSide, Constructor } from './shape.js'
import { readSignature } from './signatures.js'
import type { TypeReader } from './type-reader.js'

export async function readClassSide(reader: TypeReader, symbol: Declared): Promise<ClassSide> {
  const [staticType, declaration] = await Promise.all([
    reader.checker.getTypeOfSymbol(symbol),
    symbol.valueDeclaration?.resolve(),
  ])
  const constructors = await mapTogether(await staticType.getConstructSignatures(), async (each, overload) => {
    const [signature, node] = await Promise.all([readSignature(reader, each), each.declaration?.resolve()])
    if (node && !isPublic(node)) return undefined
    const isDefault = node !== undefined && getJSDocTags(node).some((tag) => tag.tagName.text === 'default')
    const isEmpty = node ? (node as ast.ConstructorDeclaration).body?.statements.length === 0 : !isAmbient(declaration)
    const stored = isEmpty && node && node.parent === declaration ? storedBy(node as ast.ConstructorDeclaration) : []
    const parameters = signature.parameters.map((parameter, index) => ({
      ...parameter,
      fieldsRead: node && fieldsReadFrom(node as ast.ConstructorDeclaration, index),
    }))
    return { ...signature, parameters, overload, isDefault, isEmpty, stored } satisfies Constructor
  })
  const statics = (await staticType.getProperties()).filter(({ flags }) => !(flags & SymbolFlags.Prototype))
  return {
    id: `c${symbol.id}`,
    ancestors: await ancestorsOf(await reader.checker.getDeclaredTypeOfSymbol(symbol)),
    isAbstract: declaration !== undefined && hasModifier(declaration, SyntaxKind.AbstractKeyword),
    constructors: constructors.filter(isDefined),
    statics: await readProperties(reader, statics),
  }
}

function isAmbient(node: ast.Node | undefined): boolean {
  return !node || node.getSourceFile().isDeclarationFile || hasModifier(node, SyntaxKind.DeclareKeyword)
}

function storedBy({ parameters, parent }: ast.ConstructorDeclaration): string[] {
  const initializers = [...(parent as ast.ClassDeclaration).members, ...parameters].map(
    (each) => (each as ast.PropertyDeclaration).initializer?.getText() ?? '',
  )
  const mentioned = new Set(initializers.join(' ').match(/[\w$]+/g))
  if (mentioned.has('this')) return []
  return parameters
    .filter((each) => each.getModifiers()?.length)
    .map(({ name }) => name.getText())
    .filter((name) => !mentioned.has(name))
}

/** `['id']` for `constructor({ id }: Card)` and for `constructor(card: Card) { this.id = card.id }`. */
function fieldsReadFrom({ parameters, body }: ast.ConstructorDeclaration, index: number): string[] | undefined {
  const parameter = parameters?.[index]
  if (!body || !parameter || parameter.dotDotDotToken || parameter.getModifiers()?.length) return undefined
  if (/\barguments\b/.test(body.getText())) return undefined
  if (parameter.name.kind !== SyntaxKind.Identifier) return namesIn(parameter.name)
  const own = parameter.name.text
  const reads: (string[] | undefined)[] = []
  const visit = (node: ast.Node): undefined => {
    if (node.kind === SyntaxKind.Identifier && (node as ast.Identifier).text === own && node !== parameter.name)
      reads.push(namesReadAt(node))
    node.forEachChild(visit)
  }
  for (const each of [...parameters, body]) visit(each)
  return reads.every(isDefined) ? reads.flat() : undefined
}

/** Gives nothing for a use that may read any field. */
function namesReadAt(use: ast.Node): string[] | undefined {
  const { parent } = use
  if (parent.kind === SyntaxKind.PropertyAccessExpression) {
    const { expression, name } = parent as ast.PropertyAccessExpression
    return expression === use ? [name.getText()] : []
  }
  const { initializer, name } = parent as ast.VariableDeclaration
  return parent.kind === SyntaxKind.VariableDeclaration && initializer === use ? namesIn(name) : undefined
}

function namesIn(pattern: ast.Node): string[] | undefined {
  if (pattern.kind !== SyntaxKind.ObjectBindingPattern) return undefined
  const names = (pattern as ast.ObjectBindingPattern).elements.map(({ propertyName, name, dotDotDotToken }) =>
    dotDotDotToken ? undefined : ((propertyName ?? name) as { text?: string }).text,
  )
  return names.every(isDefined) ? names : undefined
}

async function ancestorsOf(type: Type): Promise<string[]> {
  const declared = type.isTypeReference() ? await type.getTarget() : type
  const bases = declared.isIntersectionType() ? await declared.getTypes() : ((await declared.getBaseTypes()) ?? [])
  const lines = await mapTogether(bases, async (base) => [
    `c${(await base.getSymbol())?.id}`,
    ...(await ancestorsOf(base)),
  ])
  return lines.flat()
}
