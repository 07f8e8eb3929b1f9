import { parse, type Parsed, ParseFailure, type SyntaxNode, walk } from '../../dist/analyze/parse.js'
import { syntaxError } from '../../dist/diagnostics/config-problems.js'
import type { Span } from '../../dist/support/place.js'
import type { Problem } from '../protocol.ts'

const PACKAGE = 'mapwright'
/** Comments that make the checker load a file. They are refused wherever they stand. */
const DIRECTIVE = /\/\/\/\s*<\s*(?:reference|amd-).*|@jsx(?:ImportSource|Runtime).*/gi

/** The parts of SWC's nodes that can name a module. */
interface Node extends SyntaxNode {
  readonly value?: unknown
  readonly source?: Node | null
  readonly argument?: Node
  readonly expression?: Node
  readonly id?: Node
  readonly callee?: Node
  readonly arguments?: readonly Node[]
}

/** What keeps a text from the compiler: it could lead to another file, or it cannot be parsed to find that out. */
export function findRefusals(text: string): Problem[] {
  const directives = [...text.matchAll(DIRECTIVE)].map(({ 0: { length }, index }) => ({
    start: index,
    end: index + length,
  }))
  try {
    return [...directives, ...foreignSpecifiers(parse(text, 'module.ts'))].map(outsideImport)
  } catch (error) {
    if (!(error instanceof ParseFailure)) throw error
    return [{ ...syntaxError(error.message), severity: 'error', start: error.offset, end: error.offset + 1 }]
  }
}

function foreignSpecifiers({ module, spanOf }: Parsed): Span[] {
  const spans: Span[] = []
  walk(module, (node) => {
    const specifier = specifierOf(node)
    if (specifier && (specifier.type !== 'StringLiteral' || specifier.value !== PACKAGE)) spans.push(spanOf(specifier))
  })
  return spans
}

function specifierOf(node: Node): Node | null | undefined {
  switch (node.type) {
    case 'TsImportType':
      return node.argument
    case 'TsExternalModuleReference':
      return node.expression
    case 'TsModuleDeclaration':
      return node.id?.type === 'StringLiteral' ? node.id : undefined
    case 'CallExpression':
      return node.callee?.type === 'Import' || node.callee?.value === 'require'
        ? node.arguments?.[0]?.expression
        : undefined
    default:
      return node.source
  }
}

function outsideImport(span: Span): Problem {
  return {
    ...span,
    severity: 'error',
    code: 'playground-import',
    message: `The playground reads no file or package but '${PACKAGE}'.`,
    fix: 'Paste the types that you need into this module.',
  }
}
