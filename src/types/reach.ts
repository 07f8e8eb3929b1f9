import { posix } from 'node:path'
import type * as ast from 'typescript/ast'
import { SyntaxKind } from 'typescript/ast'
import type { Checker, Program, Symbol as Declared, Type } from 'typescript/async'
import { ModuleResolutionKind, SymbolFlags } from 'typescript/async'
import { mapTogether } from '../support/collections.js'
import { isFile, isInPackage, isRelative, nearestFile, packageNameOf } from '../support/files.js'
import { importsOf, reachableFiles } from './imports.js'
import { hasModifier } from './members.js'
import { isPlatformFile } from './platform.js'
import type { Reach, Shape } from './shape.js'

/** Finds the way from a place in a module to the run-time value of a class or an enum. */
export async function findReach(program: Program, from: ast.Node, shape: Shape): Promise<Reach | undefined> {
  const { checker } = program.getProject()
  const symbol = await valueSymbolOf(shape.handle as Type | undefined)
  const declaration = await (symbol?.valueDeclaration ?? symbol?.declarations[0])?.resolve()
  if (!symbol || !declaration) return undefined
  const home = declaration.getSourceFile()
  const module = from.getSourceFile()
  const names = qualifiedName(declaration, symbol)
  const isGlobal = symbol.declarations.some(({ path }) => isPlatformFile(path)) || !home.externalModuleIndicator
  if (isGlobal && !isInAmbientModule(declaration)) return { kind: 'global', path: names }
  if (home.fileName === module.fileName) {
    const inScope = async (path: string[]): Promise<boolean> => {
      const found = await checker.resolveName(path[0]!, SymbolFlags.Value | SymbolFlags.ExportValue, from)
      const declared = await mapTogether(found?.declarations ?? [], (handle) => handle.resolve())
      return declared.some((node) => node && node.pos <= declaration.pos && node.end >= declaration.end)
    }
    if (hasModifier(declaration, SyntaxKind.DeclareKeyword) && !(await inScope(names))) return undefined
    for (const path of names.map((_, index) => names.slice(-index - 1))) {
      if (await inScope(path)) return { kind: 'local', path }
    }
    return undefined
  }
  for await (const [specifier, exporter] of exporters(program, module, home)) {
    const path = exporter && (await findExport(checker, await checker.getTypeOfSymbol(exporter), symbol, names))
    if (path)
      return { kind: 'import', specifier, path, hint: path[0] === 'default' ? names[0]! : (path[0] ?? names[0]!) }
  }
  return isInGlobalBlock(declaration) ? { kind: 'global', path: names } : undefined
}

async function valueSymbolOf(type: Type | undefined): Promise<Declared | undefined> {
  const parts = type?.isIntersectionType() ? await type.getTypes() : type ? [type] : []
  const symbols = await mapTogether(parts, (part) => part.getSymbol())
  const symbol = symbols.find((each) => each && each.flags & SymbolFlags.Class) ?? symbols[0]
  return symbol && symbol.flags & SymbolFlags.EnumMember ? symbol.getParent() : symbol
}

function ancestorsOf(node: ast.Node): ast.Node[] {
  return node.kind === SyntaxKind.SourceFile ? [] : [...ancestorsOf(node.parent), node.parent]
}

function blockNames(node: ast.Node): ast.ModuleDeclaration['name'][] {
  const blocks = ancestorsOf(node).filter((each) => each.kind === SyntaxKind.ModuleDeclaration)
  return blocks.map((block) => (block as ast.ModuleDeclaration).name)
}

const isInAmbientModule = (node: ast.Node): boolean =>
  !isInGlobalBlock(node) && blockNames(node).some(({ kind }) => kind === SyntaxKind.StringLiteral)
const isInGlobalBlock = (node: ast.Node): boolean => blockNames(node).some((name) => name.getText() === 'global')

function qualifiedName(declaration: ast.Node, symbol: Declared): string[] {
  const namespaces = blockNames(declaration).filter(({ kind }) => kind === SyntaxKind.Identifier)
  const holder = declaration.kind === SyntaxKind.ClassExpression ? declaration.parent : declaration
  const own = (holder as ast.ClassDeclaration).name?.getText() ?? symbol.name
  return [...namespaces.map((name) => name.getText()).filter((name) => name !== 'global'), own]
}

/** The modules that may export what `home` declares, with their specifiers as seen from `module`, best first. */
async function* exporters(
  program: Program,
  module: ast.SourceFile,
  home: ast.SourceFile,
): AsyncGenerator<[string, Declared | undefined]> {
  const { checker } = program.getProject()
  const own = await importsOf(program, module)
  const packageOf = (file: string): string | undefined => nearestFile(posix.dirname(file), 'package.json')
  const isSource = !home.isDeclarationFile || isFile(home.fileName.replace(/\.d\.([cm]?)ts$/, '.$1js'))
  const relative = async (): Promise<[string, Declared | undefined]> => [
    own.find(({ specifier, file }) => file === home.fileName && isRelative(specifier))?.specifier ??
      relativeSpecifier(program, module, home.fileName),
    await checker.getSymbolOfSourceFile(home.fileName),
  ]
  const isNear = isSource && !isInPackage(home.fileName)
  // A path alias that only types use may be unknown to the bundler; a relative path always works.
  if (isNear && packageOf(home.fileName) === packageOf(module.fileName)) yield relative()

  const tried = new Set<string>()
  for (const file of [module.fileName, ...(await reachableFiles(program, module))]) {
    const source = await program.getSourceFile(file)
    const bare = source ? (await importsOf(program, source)).filter(({ specifier }) => !isRelative(specifier)) : []
    const isHome = (specifier: string): number => +home.fileName.includes(`/${packageNameOf(specifier)}/`)
    for (const { specifier, node } of bare.toSorted((a, b) => isHome(b.specifier) - isHome(a.specifier))) {
      if (tried.has(specifier) || specifier === 'mapwright') continue
      tried.add(specifier)
      yield [specifier, await checker.getSymbolAtLocation(node)]
    }
  }
  if (isNear) yield relative()
}

function relativeSpecifier(program: Program, module: ast.SourceFile, file: string): string {
  const path = posix.relative(posix.dirname(module.fileName), file)
  const [, stem, flavour] = /^(.*?)(?:\.d)?\.([cm]?)[jt]sx?$/.exec(path) ?? []
  const written = module.imports.map((node) => (node as ast.StringLiteral).text).filter(isRelative)
  const { moduleResolution } = program.getCompilerOptions()
  const needsExtension =
    moduleResolution === ModuleResolutionKind.Node16 || moduleResolution === ModuleResolutionKind.NodeNext
  const prefix = path.startsWith('../') ? '' : './'
  if (written.some((each) => /\.[cm]?tsx?$/.test(each)) && !path.includes('.d.')) return prefix + path
  const withExtension =
    flavour || (written.length > 0 ? written.some((each) => /\.[cm]?js$/.test(each)) : needsExtension)
  return `${prefix}${stem}${withExtension ? `.${flavour}js` : ''}`
}

/** The names that lead from a module's value to the class: by its own name first, then under any name. */
async function findExport(
  checker: Checker,
  holder: Type,
  wanted: Declared,
  names: readonly string[],
  depth = 0,
): Promise<string[] | undefined> {
  const makes = async (type: Type): Promise<boolean> => {
    if ((await type.getSymbol())?.id === wanted.id) return !type.isClassOrInterface()
    if (wanted.flags & SymbolFlags.Class) return false
    const result = await (await type.getConstructSignatures())[0]?.getReturnType()
    return (await result?.getSymbol())?.id === wanted.id
  }
  if (await makes(holder)) return depth === 0 ? ['default'] : []
  if (depth > names.length + 1) return undefined
  const exported = await holder.getProperties()
  const isLikely = ({ name }: Declared): boolean => names.includes(name) || name === 'default'
  const mayHold = SymbolFlags.Alias | SymbolFlags.ValueModule | (depth === 0 ? SymbolFlags.Variable : 0)
  for (const group of [exported.filter(isLikely), exported.filter((each) => !isLikely(each) && each.flags & mayHold)]) {
    const types = await checker.getTypeOfSymbol(group)
    const paths = await mapTogether(group, async (each, index) => {
      const type = types[index]!
      const isNamespace = ((await type.getSymbol())?.flags ?? 0) & SymbolFlags.ValueModule || names.includes(each.name)
      const rest = (await makes(type)) ? [] : isNamespace && (await findExport(checker, type, wanted, names, depth + 1))
      // An `export type *` is listed among the properties, but cannot be looked up.
      return rest && (await holder.getProperty(each.name)) ? [each.name, ...rest] : undefined
    })
    const shortest = paths.filter((path) => path !== undefined).sort((a, b) => a.length - b.length)[0]
    if (shortest) return shortest
  }
  return undefined
}
