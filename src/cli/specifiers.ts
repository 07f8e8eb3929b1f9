import { parse, ParseFailure, walk } from '../analyze/parse.js'
import { scriptOf } from '../rewrite/components.js'
import type { Span } from '../support/place.js'

/** A module's name in an import of any form. The span is what stands between the quotes. */
export interface Specifier extends Span {
  readonly value: string
}

interface Importer {
  readonly type: string
  readonly source?: Operand | null
  readonly argument?: Operand
  readonly expression?: Operand
  readonly callee?: Operand
  readonly arguments?: readonly { readonly expression: Operand }[]
}

interface Operand {
  readonly type: string
  readonly value?: string
}

const REFERENCE = /(?<=^\/\/\/\s*<reference\s+path=["'])\.[^"']*/gm

export function isCode(file: string): boolean {
  return /\.(?:[cm]?[jt]s|[jt]sx|vue|svelte)$/.test(file)
}

/** A file that does not parse has none: it is copied as it is, for `tsc` to report. */
export function specifiersIn(text: string, file: string): Specifier[] {
  const script = scriptOf(file, text)
  const found = [...text.matchAll(REFERENCE)].map(({ 0: value, index }) => ({
    value,
    start: index,
    end: index + value.length,
  }))
  try {
    const { module, spanOf } = parse(script.text, script.file)
    walk(module, (node) => {
      const named = moduleNamedBy(node)
      if (named?.type !== 'StringLiteral') return
      const { start, end } = spanOf(named)
      found.push({ value: named.value!, start: start + 1, end: end - 1 })
    })
  } catch (error) {
    if (!(error instanceof ParseFailure)) throw error
  }
  return found.sort((a, b) => a.start - b.start)
}

function moduleNamedBy(node: Importer): Operand | null | undefined {
  if (node.type === 'TsImportType') return node.argument
  if (node.type === 'TsExternalModuleReference') return node.expression
  const loads = node.callee?.type === 'Import' || node.callee?.value === 'require'
  return loads ? node.arguments?.[0]?.expression : node.source
}

export function replaceSpecifiers(text: string, file: string, replace: (value: string) => string): string {
  return specifiersIn(text, file).reduceRight((result, { value, start, end }) => {
    const next = replace(value)
    return next === value ? result : result.slice(0, start) + next.replace(/['"\\]/g, '\\$&') + result.slice(end)
  }, text)
}
