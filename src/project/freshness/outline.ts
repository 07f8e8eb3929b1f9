import type * as ast from 'typescript/ast'
import { SyntaxKind } from 'typescript/ast'
import { remember } from '../../support/collections.js'
import type { Span } from '../../support/place.js'
import { hasModifier } from '../../types/modifiers.js'

/** Stands for every export of a module. */
export const ALL = '*'

/** An export of the module that a specifier names. */
export interface ImportedName {
  readonly specifier: string
  readonly name: string
}

const WORD = /(?<![\p{ID_Continue}$]|[^.]\.)[\p{ID_Start}$_][\p{ID_Continue}$]*(?=(?:\.([\p{ID_Continue}$]+))?)/gu
const ASSIGNS = /^([\p{ID_Continue}$]+)(?![\p{ID_Continue}$])[^\s(=]*\s*=[^=]/u

const outlines = new WeakMap<ast.SourceFile, Outline>()

export function outlineOf(source: ast.SourceFile): Outline {
  return remember(outlines, source, () => new Outline(source))
}

/**
 * Which imports each part of a file depends on. A statement uses every top-level name that occurs in its text, which
 * may be too many but is never too few.
 */
export class Outline {
  /** The specifiers of `export * from`. */
  readonly stars: string[] = []
  readonly #source: ast.SourceFile
  readonly #declarations = new Map<string, ast.Node[]>()
  readonly #imports = new Map<string, ImportedName>()
  /** An export is a local name, a statement, or another module's export. */
  readonly #exports = new Map<string, (string | ast.Node | ImportedName)[]>()

  constructor(source: ast.SourceFile) {
    this.#source = source
    for (const statement of source.statements) this.#note(statement)
  }

  /** Undefined if the file has no such export of its own. */
  importsOfExport(name: string): ImportedName[] | undefined {
    const parts = this.#exports.get(name)
    return parts && this.#importsBehind(parts)
  }

  /** What the statements around these places use, function bodies included. */
  importsAround(spans: readonly Span[]): ImportedName[] {
    const around = this.#source.statements.filter(({ pos, end }) =>
      spans.some(({ start }) => start >= pos && start < end),
    )
    return this.#importsBehind(around, new Set(around))
  }

  /** What the global declarations and augmentations use. Undefined if there are none. */
  importsOfAmbient(): ImportedName[] | undefined {
    const { externalModuleIndicator, commonJsModuleIndicator, statements, moduleAugmentations } = this.#source
    const isShared = statements.some(({ kind }) => kind === SyntaxKind.NamespaceExportDeclaration)
    if (isShared || !(externalModuleIndicator ?? commonJsModuleIndicator)) return this.allImports()
    return moduleAugmentations.length > 0
      ? this.#importsBehind(moduleAugmentations.map(({ parent }) => parent))
      : undefined
  }

  allImports(): ImportedName[] {
    const whole = this.#source.imports.filter(({ parent }) => parent?.kind !== SyntaxKind.ImportDeclaration)
    return [...this.#imports.values(), ...whole.map((node) => ({ specifier: textOf(node), name: ALL }))]
  }

  #importsBehind(parts: Iterable<string | ast.Node | ImportedName>, whole = new Set<ast.Node>()): ImportedName[] {
    const found: ImportedName[] = []
    const pending = new Set(parts)
    for (const part of pending) {
      if (typeof part === 'string') {
        const [name = '', member] = part.split('.')
        const imported = this.#imports.get(name)
        if (imported) found.push(imported.name === ALL && member ? { ...imported, name: member } : imported)
        for (const declaration of this.#declarations.get(name) ?? []) pending.add(declaration)
      } else if ('kind' in part) {
        for (const span of whole.has(part) ? [spanOf(part)] : spansThatType(part)) {
          for (const word of this.#namesIn(span)) pending.add(word)
          found.push(...this.#importTypesIn(span))
        }
      } else found.push(part)
    }
    return found
  }

  *#namesIn({ start, end }: Span): Generator<string> {
    for (const [word, member] of this.#source.text.slice(start, end).matchAll(WORD)) {
      if (this.#imports.has(word) || this.#declarations.has(word)) yield member ? `${word}.${member}` : word
    }
  }

  #importTypesIn({ start, end }: Span): ImportedName[] {
    const { imports, text } = this.#source
    return imports
      .filter((node) => node.pos >= start && node.end <= end)
      .map((node) => ({ specifier: textOf(node), name: /^\)\.([\w$]+)/.exec(text.slice(node.end, end))?.[1] ?? ALL }))
  }

  #note(statement: ast.Node): void {
    if (statement.kind === SyntaxKind.ImportDeclaration) return this.#noteImport(statement as ast.ImportDeclaration)
    if (statement.kind === SyntaxKind.ExportDeclaration) return this.#noteExport(statement as ast.ExportDeclaration)
    const isExported = hasModifier(statement, SyntaxKind.ExportKeyword)
    const isDefault =
      hasModifier(statement, SyntaxKind.DefaultKeyword) ||
      (statement.kind === SyntaxKind.ExportAssignment && !(statement as ast.ExportAssignment).isExportEquals)
    if (isDefault) this.#export('default', statement)
    for (const name of namesDeclaredBy(statement)) {
      remember(this.#declarations, name, (): ast.Node[] => []).push(statement)
      if (isExported) this.#export(isDefault ? 'default' : name, name)
    }
  }

  #noteImport({ importClause, moduleSpecifier }: ast.ImportDeclaration): void {
    const bind = (local: ast.Node, name: string): unknown =>
      this.#imports.set(textOf(local), { specifier: textOf(moduleSpecifier), name })
    const bindings = importClause?.namedBindings
    if (importClause?.name) bind(importClause.name, 'default')
    if (bindings?.kind === SyntaxKind.NamespaceImport) bind(bindings.name, ALL)
    else for (const { name, propertyName = name } of bindings?.elements ?? []) bind(name, textOf(propertyName))
  }

  #noteExport({ exportClause, moduleSpecifier }: ast.ExportDeclaration): void {
    const specifier = moduleSpecifier && textOf(moduleSpecifier)
    const from = (name: string): string | ImportedName => (specifier === undefined ? name : { specifier, name })
    if (!exportClause) this.stars.push(specifier ?? '')
    else if (exportClause.kind === SyntaxKind.NamespaceExport) this.#export(textOf(exportClause.name), from(ALL))
    else
      for (const { name, propertyName = name } of exportClause.elements)
        this.#export(name.text, from(propertyName.text))
  }

  #export(name: string, part: string | ast.Node | ImportedName): void {
    remember(this.#exports, name, (): (typeof part)[] => []).push(part)
  }
}

const textOf = (node: ast.Node): string => (node as ast.StringLiteral).text ?? ''
const spanOf = ({ pos, end }: ast.Node): Span => ({ start: pos, end })

function namesDeclaredBy(node: ast.Node): string[] {
  switch (node.kind) {
    case SyntaxKind.Identifier:
      return [textOf(node)]
    case SyntaxKind.VariableStatement:
      return (node as ast.VariableStatement).declarationList.declarations.flatMap(namesDeclaredBy)
    case SyntaxKind.ObjectBindingPattern:
    case SyntaxKind.ArrayBindingPattern:
      return (node as ast.ObjectBindingPattern).elements.flatMap(namesDeclaredBy)
    case SyntaxKind.ExpressionStatement:
      // `convert.reverse = …` adds to a function's type.
      return ASSIGNS.exec(node.getText())?.slice(1) ?? []
    default: {
      const { name } = node as { name?: ast.Node }
      return name ? namesDeclaredBy(name) : []
    }
  }
}

/** A statement without the bodies of those functions whose result has a written type. */
function spansThatType(statement: ast.Node): Span[] {
  const { members } = statement as ast.ClassDeclaration
  const { declarationList } = statement as Partial<ast.VariableStatement>
  const functions: readonly unknown[] =
    statement.kind === SyntaxKind.ClassDeclaration
      ? [...members]
      : (declarationList?.declarations.map(({ initializer }) => initializer) ?? [statement])
  const bodies = (functions as (Partial<ast.FunctionDeclaration> | undefined)[]).flatMap((each) =>
    each?.body && each.type ? [each.body] : [],
  )
  const starts = [statement.pos, ...bodies.map(({ end }) => end)]
  return starts.map((start, index) => ({ start, end: bodies[index]?.pos ?? statement.end }))
}
