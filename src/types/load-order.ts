// Whether a new import would close a circle that breaks. If `a` imports `b` and uses it while it loads, an import of
// `a` in `b` makes a program that starts at `b` run `a` first, when `b` has no values yet.
import type * as ast from 'typescript/ast'
import { SyntaxKind } from 'typescript/ast'
import { type Program, SymbolFlags } from 'typescript/async'
import { mapTogether, remember } from '../support/collections.js'
import { isInPackage } from '../support/files.js'
import { importsOf } from './imports.js'
import { namesUsedIn } from './used-names.js'

/** An import that is left when the types are gone. */
export interface ValueImport {
  readonly importer: string
  readonly file: string
  readonly specifier: string
  /** What reads it while the importer loads. */
  readonly earlyUse?: 'statement' | 'decorator'
}

const valueImports = new WeakMap<Program, Map<string, Promise<ValueImport[]>>>()

/** The imports by which `start`, or a module that it loads, uses `module` before all of them have loaded. */
export async function earlyUses(program: Program, start: string, module: string): Promise<ValueImport[]> {
  const imports = new Map<string, readonly ValueImport[]>()
  const reached = new Set([start])
  for (const file of reached) {
    imports.set(file, file === module ? [] : await valueImportsOf(program, file))
    for (const each of imports.get(file)!) reached.add(each.file)
  }
  const leading = new Set([module])
  for (const target of leading) {
    for (const [file, own] of imports) if (own.some((each) => each.file === target)) leading.add(file)
  }
  return [...imports.values()].flat().filter(({ file, earlyUse }) => earlyUse && leading.has(file))
}

export function valueImportsOf(program: Program, file: string): Promise<ValueImport[]> {
  const known = remember(valueImports, program, () => new Map<string, Promise<ValueImport[]>>())
  return remember(known, file, () => readValueImports(program, file))
}

async function readValueImports(program: Program, importer: string): Promise<ValueImport[]> {
  const source = await program.getSourceFile(importer)
  if (!source || source.isDeclarationFile) return []
  const { emitDecoratorMetadata, verbatimModuleSyntax } = program.getCompilerOptions()
  const { all, onLoad, byDecorators, inMetadata } = namesUsedIn(source)
  const inDecorators = new Set([
    ...byDecorators,
    ...(emitDecoratorMetadata ? await classesAmong(program, inMetadata) : []),
  ])
  return (await importsOf(program, source)).flatMap(({ node: { parent }, file, specifier }): ValueImport[] => {
    if (!file || isInPackage(file)) return []
    const found = { importer, file, specifier }
    if (parent.kind === SyntaxKind.ExportDeclaration) return (parent as ast.ExportDeclaration).isTypeOnly ? [] : [found]
    const clause = clauseOf(parent)
    if (clause === undefined || /^type\s+(?!,)/.test(clause)) return []
    const words = clause.match(/(?:\btype\s+)?[\p{ID_Continue}$]+(?:\s+as\s+[\p{ID_Continue}$]+)?/gu) ?? []
    const names = words.filter((each) => !/^type\s/.test(each)).map((each) => each.split(/\s/).at(-1)!)
    if (names.some((name) => onLoad.has(name))) return [{ ...found, earlyUse: 'statement' }]
    if (names.some((name) => inDecorators.has(name))) return [{ ...found, earlyUse: 'decorator' }]
    return !clause || verbatimModuleSyntax || names.some((name) => all.has(name)) ? [found] : []
  })
}

/** The text that names what an import binds. It is empty for an import that only loads the module. */
function clauseOf(node: ast.Node): string | undefined {
  if (node.kind === SyntaxKind.ImportDeclaration) return (node as ast.ImportDeclaration).importClause?.getText() ?? ''
  if (node.kind !== SyntaxKind.ExternalModuleReference) return undefined
  const { isTypeOnly, name } = node.parent as ast.ImportEqualsDeclaration
  return isTypeOnly ? undefined : name.text
}

/** The imported classes, and the imported modules, which may hold one. */
async function classesAmong(program: Program, names: readonly ast.Identifier[]): Promise<string[]> {
  const { checker } = program.getProject()
  const found = await mapTogether(names, async (name) => {
    const symbol = await checker.getSymbolAtLocation(name)
    const meant = symbol && symbol.flags & SymbolFlags.Alias ? await checker.getAliasedSymbol(symbol) : undefined
    return meant && meant.flags & (SymbolFlags.Class | SymbolFlags.ValueModule) ? [name.text] : []
  })
  return found.flat()
}
