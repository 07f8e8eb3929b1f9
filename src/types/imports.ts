import type * as ast from 'typescript/ast'
import type { Program } from 'typescript/async'
import { mapTogether, remember } from '../support/collections.js'
import { isInPackage } from '../support/files.js'

export interface Import {
  readonly specifier: string
  readonly node: ast.Node
  /** Missing when the import does not resolve to a file. */
  readonly file: string | undefined
}

const importsByProgram = new WeakMap<Program, Map<string, Promise<Import[]>>>()

const isOfAnother = (node: ast.Node): boolean => (node as ast.StringLiteral).text !== 'mapwright'

/** All but those of this package, which no type rests on. */
export function importsOf(program: Program, source: ast.SourceFile): Promise<Import[]> {
  const known = remember(importsByProgram, program, () => new Map<string, Promise<Import[]>>())
  return remember(known, source.fileName, () =>
    mapTogether(source.imports.filter(isOfAnother), async (node) => {
      const literal = node as ast.StringLiteral
      const resolved = await program.getResolvedModuleFromModuleSpecifier(literal, source.fileName)
      return { specifier: literal.text, node, file: resolved?.resolvedFileName || undefined }
    }),
  )
}

/** The user's own files that a module imports, directly or not, nearest first. */
export async function reachableFiles(program: Program, module: ast.SourceFile): Promise<string[]> {
  const found = new Set([module.fileName as string])
  for (const file of found) {
    const source = await program.getSourceFile(file)
    for (const each of source ? await importsOf(program, source) : []) {
      if (each.file && !isInPackage(each.file)) found.add(each.file)
    }
  }
  return [...found].slice(1)
}
