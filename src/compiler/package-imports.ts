import type MagicString from 'magic-string'
import { KIND_BY_FUNCTION, type PackageImport } from '../analyze/syntax.js'
import { NOT_COMPILED } from '../api/not-compiled.js'
import type { Preamble } from '../emit/preamble.js'
import { stringLiteral } from '../emit/text.js'
import type { Span } from '../support/place.js'

const VALUES = [...KIND_BY_FUNCTION.keys(), 'isMappingError']

/** Replaces what a module still takes from the package with code of its own. `gone` are the rewritten parts. */
export function replacePackageImport(
  statement: PackageImport,
  gone: readonly Span[],
  output: MagicString,
  preamble: Preamble,
): void {
  const isValue = ({ imported, typeOnly }: PackageImport['bindings'][number]): boolean =>
    !typeOnly && (imported === '*' || VALUES.includes(imported))
  const types = statement.bindings.filter((binding) => !isValue(binding) && binding.imported !== '*')
  if (
    statement.bindings.length > 0 &&
    !statement.bindings.some(isValue) &&
    statement.bindings.every(({ typeOnly }) => typeOnly)
  )
    return
  const valueOf = (imported: string): string => {
    if (imported === '*') return `{ ${VALUES.map((name) => `${name}: ${valueOf(name)}`).join(', ')} }`
    if (imported === 'isMappingError') return preamble.helper('isMappingError')
    return `()${preamble.options.isTyped ? ': any' : ''} => { throw new ${preamble.global('Error')}(${stringLiteral(NOT_COMPILED)}); }`
  }
  const lines = statement.bindings.filter(isValue).flatMap(({ imported, local, uses }) => {
    if (statement.isExport) {
      const name = preamble.names.take(local)
      return [`const ${name} = ${valueOf(imported)};`, `export { ${name} as ${local} };`]
    }
    const isUsed = uses.some((at) => !gone.some(({ start, end }) => at >= start && at < end))
    return isUsed ? [`const ${local} = ${valueOf(imported)};`] : []
  })
  const list = types.map(({ imported, local }) => (imported === local ? local : `${imported} as ${local}`)).join(', ')
  const kept = list ? `${statement.isExport ? 'export' : 'import'} type { ${list} } from 'mapwright';` : ''
  output.overwrite(statement.start, statement.end, kept)
  for (const line of lines) preamble.declare(line)
}
