// TypeScript emits a module from the nodes that it has bound and checked. A module that is parsed anew would lose its
// imports and its decorators' metadata. So the compiled text is compared with the original, node by node, and only
// what differs is taken from it.
import { SourceMap, type SourceMapPayload, type SourceMapping } from 'node:module'
import type * as ts from 'typescript-6'
import type { Rewritten } from '../../rewrite/rewrite.js'
import { remember } from '../../support/collections.js'
import { withoutByteOrderMark } from '../../support/place.js'
import type { TypeScript } from './typescript.js'

export interface Changes {
  readonly compiled: ts.SourceFile
  /** The original of each compiled node that the user wrote. Parts of it may still be replaced. */
  readonly originals: ReadonlyMap<ts.Node, ts.Node>
  /** The compiled node that takes the place of an original one. */
  readonly replacements: ReadonlyMap<ts.Node, ts.Node>
  /** The original's top-level statements that go. */
  readonly removed: ReadonlySet<ts.Node>
  readonly added: readonly Addition[]
}

export interface Addition {
  readonly statement: ts.Statement
  /** It goes before the original's statements from this offset on. */
  readonly at: number
}

export function changesOf(ts: TypeScript, original: ts.SourceFile, { code, map }: Rewritten): Changes {
  const compiled = ts.createSourceFile(original.fileName, code, ts.ScriptTarget.Latest, true)
  const childrenOf = (node: ts.Node): ts.Node[] => {
    const children: ts.Node[] = []
    ts.forEachChild(node, (child) => void children.push(child))
    return children
  }
  // Inner nodes come first, so the `a.b` of `a.b.c`, which has the same start and kind, is met first in both trees.
  const walk = (node: ts.Node, visit: (node: ts.Node) => void): void => {
    ts.forEachChild(node, (child) => {
      walk(child, visit)
      visit(child)
    })
  }

  const byPlace = new Map<string, ts.Node[]>()
  walk(original, (node) => remember(byPlace, `${node.getStart(original)} ${node.kind}`, (): ts.Node[] => []).push(node))

  const originals = new Map<ts.Node, ts.Node>()
  const replacements = new Map<ts.Node, ts.Node>()
  const originalOffset = offsetMapper(original.text, { code, map })
  walk(compiled, (node) => {
    const [twin, ...outer] = byPlace.get(`${originalOffset(node.getStart(compiled))} ${node.kind}`) ?? []
    if (!twin) return
    const [text, twinText] = [node.getText(compiled), twin.getText(original)]
    if (firstWordOf(text) !== firstWordOf(twinText)) return
    byPlace.set(`${twin.getStart(original)} ${twin.kind}`, outer)
    if (text !== twinText) {
      const [parts, twinParts] = [childrenOf(node), childrenOf(twin)]
      // TypeScript decides from the original of an import whether to drop it, so an edited one has to be a new one.
      const isLink = ts.isImportDeclaration(node) || ts.isExportDeclaration(node)
      if (isLink || parts.length === 0 || parts.length !== twinParts.length) return
      for (const [index, part] of parts.entries())
        if (originals.get(part) !== twinParts[index]) replacements.set(twinParts[index]!, part)
    }
    originals.set(node, twin)
  })

  const removed = new Set<ts.Node>(original.statements)
  const added: Addition[] = []
  let at = 0
  for (const statement of compiled.statements) {
    const twin = originals.get(statement)
    if (twin && removed.delete(twin)) at = twin.end
    else added.push({ statement, at })
  }
  return { compiled, originals, replacements, removed, added }
}

/** Leads from an offset in the compiled text to the original's, where the source map has an entry for exactly that. */
function offsetMapper(original: string, { code, map }: Rewritten): (offset: number) => number | undefined {
  const text = withoutByteOrderMark(original)
  const [originalLines, lines] = [lineStartsOf(text), lineStartsOf(code)]
  const entries = new SourceMap(map as SourceMapPayload)
  return (offset) => {
    const line = lineAt(lines, offset)
    const column = offset - lines[line]!
    const entry = entries.findEntry(line, column) as SourceMapping
    if (entry.generatedLine !== line || entry.generatedColumn !== column) return undefined
    return original.length - text.length + originalLines[entry.originalLine]! + entry.originalColumn
  }
}

/** As the source map counts them. TypeScript also ends a line at a lone carriage return and at U+2028. */
function lineStartsOf(text: string): number[] {
  return [0, ...[...text.matchAll(/\n/g)].map(({ index }) => index + 1)]
}

function lineAt(starts: readonly number[], offset: number): number {
  let [low, high] = [0, starts.length - 1]
  while (low < high) {
    const middle = Math.ceil((low + high) / 2)
    if (starts[middle]! <= offset) low = middle
    else high = middle - 1
  }
  return low
}

/** Generated code maps to the start of what it replaced, so a place alone does not show that the user wrote a node. */
function firstWordOf(text: string): string | undefined {
  return /^(?:[\w$]+|.)/s.exec(text)?.[0]
}
