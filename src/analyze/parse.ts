import { createRequire } from 'node:module'
import { fileURLToPath } from 'node:url'
import type { Expression, Module, Span as ByteSpan } from '@swc/core'
import { distUrl } from '../support/dist.js'
import type { Span } from '../support/place.js'

export interface Parsed {
  readonly module: Module
  readonly text: string
  readonly spanOf: (node: object) => Span
}

export class ParseFailure extends Error {
  readonly offset: number
  constructor(message: string, offset: number) {
    super(message)
    this.offset = offset
  }
}

let swc: typeof import('@swc/core') | undefined

/** The build copies SWC's JavaScript into the package, and npm installs its native part. */
function loadSwc(): typeof import('@swc/core') {
  try {
    return (swc ??= createRequire(import.meta.url)(
      fileURLToPath(distUrl('vendor/swc.cjs')),
    ) as typeof import('@swc/core'))
  } catch (cause) {
    const name = `@swc/core-${process.platform}-${process.arch}`
    throw new Error(`Mapwright cannot load ${name}. Install again, without leaving out optional dependencies.`, {
      cause,
    })
  }
}

/** `text` must not start with a byte-order mark. */
export function parse(text: string, file: string): Parsed {
  const { parseSync } = loadSwc()
  let module: Module
  try {
    module = parseSync(text, {
      syntax: 'typescript',
      tsx: /\.(?:[jt]sx|[cm]?js)$/.test(file),
      decorators: true,
      target: 'esnext',
    })
  } catch (error) {
    throw toFailure(error instanceof Error ? error.message : String(error), text)
  }
  const toOffset = offsetConverter(text)
  const spanOf = (node: object): Span => {
    const { span } = node as { span: ByteSpan }
    return { start: toOffset(span.start - 1), end: toOffset(span.end - 1) }
  }
  return { module, text, spanOf }
}

/** SWC counts UTF-8 bytes; the checker and magic-string count UTF-16 units. */
function offsetConverter(text: string): (byte: number) => number {
  const byteLength = Buffer.byteLength(text)
  if (byteLength === text.length) return (byte) => byte
  const offsets = new Uint32Array(byteLength + 1)
  let byte = 0
  let offset = 0
  for (const character of text) {
    const point = character.codePointAt(0)!
    byte += point < 0x80 ? 1 : point < 0x800 ? 2 : point < 0x10000 ? 3 : 4
    offset += character.length
    offsets[byte] = offset
  }
  return (position) => offsets[position]!
}

/** SWC gives the place only as a drawn frame, with a row of carets under a numbered line. */
function toFailure(report: string, text: string): ParseFailure {
  const message = /^\s*[x×] (.*)$/m.exec(report)?.[1] ?? 'The module cannot be parsed'
  const marked = /^ *(\d+) [|│].*\n *[:·] ( *)[\^|─┬]/m.exec(report)
  const line = Number(marked?.[1] ?? /,-\[(\d+):/.exec(report)?.[1] ?? 1)
  const lines = text.split('\n')
  const lineStart = lines.slice(0, line - 1).reduce((sum, each) => sum + each.length + 1, 0)
  return new ParseFailure(message, lineStart + Math.min(marked?.[2]?.length ?? 0, lines[line - 1]?.length ?? 0))
}

/** The expression inside parentheses, `satisfies`, `as const` and `!`, none of which change what it is. */
export function unwrap(expression: Expression): Expression {
  switch (expression.type) {
    case 'ParenthesisExpression':
    case 'TsSatisfiesExpression':
    case 'TsConstAssertion':
    case 'TsNonNullExpression':
      return unwrap(expression.expression)
    default:
      return expression
  }
}

export interface SyntaxNode {
  readonly type: string
}

/** Visits each node with its ancestors, outermost first. */
export function walk(root: object, visit: (node: SyntaxNode, ancestors: readonly SyntaxNode[]) => void): void {
  const ancestors: SyntaxNode[] = []
  const descend = (value: object): void => {
    const isNode = 'type' in value
    if (isNode) {
      visit(value as SyntaxNode, ancestors)
      ancestors.push(value as SyntaxNode)
    }
    for (const key in value) {
      const child = (value as Record<string, unknown>)[key]
      if (typeof child === 'object' && child !== null && key !== 'span') descend(child)
    }
    if (isNode) ancestors.pop()
  }
  descend(root)
}
