import type MagicString from 'magic-string'
import { KIND_BY_FUNCTION, type PackageImport } from '../analyze/syntax.js'
import { NOT_COMPILED } from '../api/not-compiled.js'
import type { Preamble } from '../emit/preamble.js'
import { stringLiteral } from '../emit/text.js'
import type { Span } from '../support/place.js'
import { covers, removeStatement, separatorAt } from './unused-declarations.js'

type Binding = PackageImport['bindings'][number]

/** A module after its calls were replaced. */
export interface Rewriting {
  readonly text: string
  readonly output: MagicString
  readonly preamble: Preamble
  readonly boundNames: ReadonlySet<string>
  /** The parts that were overwritten. */
  readonly gone: readonly Span[]
  /** The names that typed code repeats from the calls. Without it, every imported type is kept. */
  readonly mentions: ReadonlySet<string> | undefined
}

const GUARD = 'isMappingError'
const VALUES = [...KIND_BY_FUNCTION.keys(), GUARD]
const NOT_GENERATED = 'This call has no generated code. Write it as defineMapper<Source, Target>() and compile again.'

/** Replaces the values that a module still takes from the package with code of its own. Its types stay imported. */
export function replacePackageImport(statement: PackageImport, rewriting: Rewriting): void {
  const { text, output, preamble } = rewriting
  const written = text.slice(statement.start, statement.end)
  const isTypesOnly = statement.bindings.length > 0 && statement.bindings.every(({ typeOnly }) => typeOnly)
  if (isTypesOnly && (statement.isExport || !preamble.options.isTyped)) return
  const kept = statement.isExport ? replaceExport(statement, written, rewriting) : replaceImport(statement, rewriting)
  if (kept.length > 0) output.update(statement.start, statement.end, kept.join('\n'))
  else if (preamble.options.isTyped) removeStatement(statement, text, output)
  else output.update(statement.start, statement.end, separatorAt(statement.end, text))
}

/** Gives the statements that stay. */
function replaceImport({ bindings }: PackageImport, rewriting: Rewriting): string[] {
  const { preamble, gone, mentions } = rewriting
  const isUsed = ({ uses }: Binding): boolean => uses.some((at) => !covers(gone, at))
  for (const { imported, local } of bindings.filter((each) => isValue(each) && isUsed(each))) {
    if (imported === GUARD) preamble.copyHelper(GUARD, local)
    else preamble.declare(`const ${local} = ${valueOf(imported, preamble)};`)
  }
  const isNeeded = (each: Binding): boolean => isUsed(each) || (mentions?.has(each.local) ?? true)
  const types = bindings.filter((each) => each.imported !== '*' && !isValue(each) && isNeeded(each))
  const namespaces = bindings.filter(({ imported }) => imported === '*')
  return [...typeList('import', types), ...namespaces.flatMap((each) => replaceNamespace(each, rewriting))]
}

/** A constant cannot hold types, so where a namespace is used both ways, its types get a name of their own. */
function replaceNamespace({ local, uses, typeOnly }: Binding, rewriting: Rewriting): string[] {
  const { text, output, preamble, gone, mentions } = rewriting
  const left = uses.filter((at) => !covers(gone, at))
  const asType = left.filter(
    (at) => typeOnly || /^\s*\.\s*[A-Z]/.test(text.slice(at + local.length, at + local.length + 80)),
  )
  const isValue = asType.length < left.length
  if (isValue) preamble.declare(`const ${local} = ${valueOf('*', preamble)};`)
  if (!preamble.options.isTyped || (asType.length === 0 && (isValue || !mentions?.has(local)))) return []
  const name = isValue ? preamble.names.take(`${local}Types`) : local
  for (const at of asType) output.update(at, at + local.length, name)
  return [`import type * as ${name} from 'mapwright';`]
}

function replaceExport({ bindings }: PackageImport, written: string, { preamble, boundNames }: Rewriting): string[] {
  for (const { imported, local } of bindings.filter((each) => isValue(each) || each.imported === '*')) {
    const isFree = local !== 'default' && /^[\w$]+$/.test(local) && !boundNames.has(local)
    const name = isFree && imported === local ? local : preamble.names.take(local)
    const modifier = name === local ? 'export ' : ''
    if (imported === GUARD) preamble.copyHelper(GUARD, name, modifier)
    else preamble.declare(`${modifier}const ${name} = ${valueOf(imported, preamble)};`)
    if (!modifier) preamble.declare(`export { ${name} as ${/^[\w$]+$/.test(local) ? local : stringLiteral(local)} };`)
  }
  if (preamble.options.isTyped && /^export\s*\*\s*from/.test(written)) return ["export type * from 'mapwright';"]
  return typeList(
    'export',
    bindings.filter((each) => each.imported !== '*' && !isValue(each)),
  )
}

function isValue({ imported, typeOnly }: Binding): boolean {
  return !typeOnly && VALUES.includes(imported)
}

function typeList(keyword: string, types: readonly Binding[]): string[] {
  const list = types.map(({ imported, local }) => (imported === local ? local : `${imported} as ${local}`))
  return list.length > 0 ? [`${keyword} type { ${list.join(', ')} } from 'mapwright';`] : []
}

function valueOf(imported: string, preamble: Preamble): string {
  if (imported === '*') return `{ ${VALUES.map((name) => `${name}: ${valueOf(name, preamble)}`).join(', ')} }`
  if (imported === GUARD) return preamble.helper(GUARD)
  const { isTyped } = preamble.options
  const error = `new ${preamble.global('Error')}(${stringLiteral(isTyped ? NOT_GENERATED : NOT_COMPILED)})`
  return `${isTyped ? '<_S, _T, _C = void>(_config?: unknown): any' : '()'} => { throw ${error}; }`
}
