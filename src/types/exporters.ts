// Where a module can import a class or an enum from, and under which name.
import { posix } from 'node:path'
import type * as ast from 'typescript/ast'
import { SyntaxKind } from 'typescript/ast'
import type { Checker, Program, Symbol as Declared, Type } from 'typescript/async'
import { ModuleKind, ModuleResolutionKind, SymbolFlags } from 'typescript/async'
import { isDefined, mapTogether } from '../support/collections.js'
import { isFile, isInPackage, isRelative, nearestFile, packageNameOf } from '../support/files.js'
import { type Import, importsOf, reachableFiles } from './imports.js'
import { valueImportsOf } from './load-order.js'

interface Exporter {
  /** As the importing module has to write it. */
  readonly specifier: string
  readonly symbol: Declared | undefined
}

/** A class or an enum, with the names that lead to it in the file that declares it. */
export interface Wanted {
  readonly symbol: Declared
  readonly names: readonly string[]
  readonly home: ast.SourceFile
}

export async function findImport(
  program: Program,
  module: ast.SourceFile,
  wanted: Wanted,
): Promise<{ specifier: string; path: string[] } | undefined> {
  const { checker } = program.getProject()
  for await (const { specifier, symbol } of exporters(program, module, wanted.home)) {
    const path = symbol && (await pathInModule(checker, symbol, wanted))
    if (path) return { specifier, path }
  }
  return undefined
}

/** The modules that may export what `home` declares, best first. */
async function* exporters(program: Program, module: ast.SourceFile, home: ast.SourceFile): AsyncGenerator<Exporter> {
  const packageOf = ({ fileName }: ast.SourceFile): string | undefined =>
    nearestFile(posix.dirname(fileName), 'package.json')
  const hasCode = !home.isDeclarationFile || isFile(home.fileName.replace(/\.d\.([cm]?)ts$/, '.$1js'))
  const isNear = hasCode && !isInPackage(home.fileName)
  // A path alias that only types use may be unknown to the bundler; a relative path always works.
  if (isNear && packageOf(home) === packageOf(module)) yield byRelativePath(program, module, home)
  yield* byBareSpecifiers(program, module, home)
  if (isNear) yield byRelativePath(program, module, home)
}

export async function byRelativePath(
  program: Program,
  module: ast.SourceFile,
  home: ast.SourceFile,
): Promise<Exporter> {
  const namesCode = (specifier: string): boolean =>
    isRelative(specifier) && !/\.(?:d(?:\.[cm]?ts)?|json)$/.test(specifier)
  const written = (await importsOf(program, module)).filter(({ specifier, file }) => file && namesCode(specifier))
  const own = written.find((each) => each.file === home.fileName && isStatic(each))?.specifier
  // An alias is known to resolve only if the module loads the file by it.
  const alias = (await valueImportsOf(program, module.fileName)).find(({ file }) => file === home.fileName)?.specifier
  const style = await extensionStyle(program, module, written)
  return {
    specifier: alias ?? own ?? relativeSpecifier(module, home, style),
    symbol: await program.getProject().checker.getSymbolOfSourceFile(home.fileName),
  }
}

type ExtensionStyle = 'ts' | 'js' | 'none'

/** As the module's other imports have it, or else as the project's options ask. */
async function extensionStyle(
  program: Program,
  source: ast.SourceFile,
  written: readonly Import[],
): Promise<ExtensionStyle> {
  if (written.some(({ specifier }) => /\.[cm]?tsx?$/.test(specifier))) return 'ts'
  const { module = ModuleKind.None, moduleResolution } = program.getCompilerOptions()
  const isNode =
    moduleResolution === ModuleResolutionKind.Node16 ||
    moduleResolution === ModuleResolutionKind.NodeNext ||
    (module >= ModuleKind.Node16 && module <= ModuleKind.NodeNext)
  if (!isNode) return written.some(({ specifier }) => /\.[cm]?js$/.test(specifier)) ? 'js' : 'none'
  if ((await program.getSourceFileMetadata(source.fileName))?.impliedNodeFormat !== ModuleKind.CommonJS) return 'js'
  // CommonJS needs no extension, and Jest and ts-node do not find a `.ts` file by `.js`.
  return written.some((each) => isStatic(each) && each.specifier.endsWith('.js')) ? 'js' : 'none'
}

/** An `import()` has an extension also in CommonJS. */
const isStatic = ({ node }: Import): boolean => node.parent.kind !== SyntaxKind.CallExpression

function relativeSpecifier(module: ast.SourceFile, home: ast.SourceFile, style: ExtensionStyle): string {
  const relative = posix.relative(posix.dirname(module.fileName), home.fileName)
  const path = relative.startsWith('../') ? relative : `./${relative}`
  if (style === 'ts' && !home.isDeclarationFile) return path
  const [, stem = path, flavour = ''] = /^(.*?)(?:\.d)?\.([cm]?)[jt]sx?$/.exec(path) ?? []
  return style === 'none' && !flavour ? stem : `${stem}.${flavour}js`
}

/** Only a specifier that the user's own files use is known to resolve. */
async function* byBareSpecifiers(
  program: Program,
  module: ast.SourceFile,
  home: ast.SourceFile,
): AsyncGenerator<Exporter> {
  const { checker } = program.getProject()
  const isHome = (specifier: string): number => +home.fileName.includes(`/${packageNameOf(specifier)}/`)
  const tried = new Set(['mapwright'])
  for (const file of [module.fileName, ...(await reachableFiles(program, module))]) {
    const source = await program.getSourceFile(file)
    const bare = source ? (await importsOf(program, source)).filter(({ specifier }) => !isRelative(specifier)) : []
    for (const { specifier, node } of bare.toSorted((a, b) => isHome(b.specifier) - isHome(a.specifier))) {
      if (tried.has(specifier)) continue
      tried.add(specifier)
      yield { specifier, symbol: await checker.getSymbolAtLocation(node) }
    }
  }
}

/** What `export =` gives is the default import. */
async function pathInModule(checker: Checker, module: Declared, wanted: Wanted): Promise<string[] | undefined> {
  const assigned = [...(await module.getExports()).values()].find(({ name }) => name === 'export=')
  const value = await checker.getTypeOfSymbol(assigned ?? module)
  return (await isValueOf(value, wanted)) ? ['default'] : pathIn(checker, value, wanted, 0)
}

async function isValueOf(type: Type, { symbol }: Wanted): Promise<boolean> {
  if ((await type.getSymbol())?.id === symbol.id) return !type.isClassOrInterface()
  if (symbol.flags & SymbolFlags.Class) return false
  // An interface with a constructor beside it, as in `declare const Big: BigConstructor`.
  const result = await (await type.getConstructSignatures())[0]?.getReturnType()
  return (await result?.getSymbol())?.id === symbol.id
}

/** The names that lead from a module or a namespace to the value: its own name first, then any other. */
async function pathIn(checker: Checker, holder: Type, wanted: Wanted, depth: number): Promise<string[] | undefined> {
  const { names } = wanted
  if (depth > names.length + 1) return undefined
  const pathThrough = async ({ name }: Declared, type: Type): Promise<string[] | undefined> => {
    const isNamespace = ((await type.getSymbol())?.flags ?? 0) & SymbolFlags.ValueModule || names.includes(name)
    const rest = (await isValueOf(type, wanted)) ? [] : isNamespace && (await pathIn(checker, type, wanted, depth + 1))
    // An `export type *` is listed among the properties, but cannot be looked up.
    return rest && (await holder.getProperty(name)) ? [name, ...rest] : undefined
  }
  const exported = await holder.getProperties()
  const isLikely = ({ name }: Declared): boolean => names.includes(name) || name === 'default'
  const mayHold = SymbolFlags.Alias | SymbolFlags.ValueModule | (depth === 0 ? SymbolFlags.Variable : 0)
  for (const group of [exported.filter(isLikely), exported.filter((each) => !isLikely(each) && each.flags & mayHold)]) {
    const types = await checker.getTypeOfSymbol(group)
    const paths = await mapTogether(group, (each, index) => pathThrough(each, types[index]!))
    const [shortest] = paths.filter(isDefined).sort((a, b) => a.length - b.length)
    if (shortest) return shortest
  }
  return undefined
}
