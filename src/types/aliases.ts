// The checker forgets an alias for a type that is worked out, such as `type User = z.infer<typeof user>`.
import type * as ast from 'typescript/ast'
import { SyntaxKind } from 'typescript/ast'
import type { Program } from 'typescript/async'
import { mapTogether } from '../support/collections.js'
import { isInPackage } from '../support/files.js'
import { importsOf } from './imports.js'
import type { TypeReader } from './type-reader.js'

const MOST_FILES = 20
/** A file with more is generated, and working them all out would take long. */
const MOST_ALIASES = 100

/** The aliases that a module and the user's files near it declare, by the id of their shape. The nearest wins. */
export async function findAliases(program: Program, module: string, reader: TypeReader): Promise<Map<string, string>> {
  const files = new Set([module])
  const declarations: ast.TypeAliasDeclaration[] = []
  for (const file of files) {
    const source = await program.getSourceFile(file)
    if (!source) continue
    const own = source.statements.filter(
      ({ kind }) => kind === SyntaxKind.TypeAliasDeclaration,
    ) as ast.TypeAliasDeclaration[]
    if (own.length > MOST_ALIASES) continue
    declarations.push(...own.filter(({ typeParameters }) => !typeParameters))
    for (const each of await importsOf(program, source))
      if (each.file && !isInPackage(each.file) && files.size < MOST_FILES) files.add(each.file)
  }
  const aliases = await mapTogether(declarations, async ({ name, type }) => {
    const { id } = await reader.shapeOf(await reader.checker.getTypeFromTypeNode(type))
    return [id, name.text] as const
  })
  return new Map(aliases.toReversed())
}
