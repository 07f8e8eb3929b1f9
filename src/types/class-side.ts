import type * as ast from 'typescript/ast'
import { getJSDocTags, SyntaxKind } from 'typescript/ast'
import type { Symbol as Declared, Type } from 'typescript/async'
import { SymbolFlags } from 'typescript/async'
import { isDefined, mapTogether } from '../support/collections.js'
import { type Bindings, infer, substituteSignature } from './generics.js'
import { hasModifier, isPublic, readProperties, readSignature } from './members.js'
import type { ShapeReader } from './shape-reader.js'
import type { ClassSide, Constructor } from './shape.js'

export async function readClassSide(reader: ShapeReader, instance: Type, symbol: Declared): Promise<ClassSide> {
  const [staticType, declaration, self] = await Promise.all([
    reader.checker.getTypeOfSymbol(symbol),
    symbol.valueDeclaration?.resolve(),
    reader.shapeOf(instance),
  ])
  const constructors = await mapTogether(await staticType.getConstructSignatures(), async (each) => {
    const [signature, node] = await Promise.all([readSignature(reader, each), each.declaration?.resolve()])
    if (node && !isPublic(node)) return undefined
    const bindings: Bindings = new Map()
    if (signature.isGeneric) await infer(await signature.result(), self, bindings)
    const isDefault = node !== undefined && getJSDocTags(node).some((tag) => tag.tagName.text === 'default')
    const isEmpty = node ? (node as ast.ConstructorDeclaration).body?.statements.length === 0 : !isAmbient(declaration)
    const stored = isEmpty && node && node.parent === declaration ? storedBy(node as ast.ConstructorDeclaration) : []
    return { ...(await substituteSignature(signature, bindings)), isDefault, isEmpty, stored } satisfies Constructor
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

async function ancestorsOf(type: Type): Promise<string[]> {
  const declared = type.isTypeReference() ? await type.getTarget() : type
  const bases = declared.isIntersectionType() ? await declared.getTypes() : ((await declared.getBaseTypes()) ?? [])
  const lines = await mapTogether(bases, async (base) => [
    `c${(await base.getSymbol())?.id}`,
    ...(await ancestorsOf(base)),
  ])
  return lines.flat()
}
