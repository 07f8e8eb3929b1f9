import type * as swc from '@swc/core'
import { remember } from '../support/collections.js'
import type { Span } from '../support/place.js'
import { bindingKey, Bindings } from './bindings.js'
import { readConfigSyntax } from './config-syntax.js'
import { parse, type Parsed, type SyntaxNode, walk } from './parse.js'
import { mayLeadToPackage } from './re-exports.js'
import { type CallSyntax, type ConfigSyntax, KIND_BY_FUNCTION, type MapperKind } from './syntax.js'
import type { ModuleSyntax, PackageImport } from './syntax.js'

const PACKAGE = 'mapwright'
/** The scope number that SWC gives to a name which the module does not bind. */
const GLOBAL_SCOPE = 1
const TRANSPARENT = /^(?:ParenthesisExpression|Ts(?:As|Satisfies|NonNull)Expression|TsTypeAssertion|TsInstantiation)$/
const OPENS_SCOPE = /Function|Class|Method|Block|Constructor|Getter|Setter|TsModule|Switch|For/

/** Finds the `define*` calls of a module by binding. Throws a `ParseFailure` on a syntax error. */
export function analyze(text: string, file: string): ModuleSyntax {
  const parsed = parse(text, file)
  const bindings = new Bindings(parsed.module)
  const boundNames = new Set<string>()
  const uses = new Map<string, number[]>()
  const candidates: { node: swc.CallExpression; ancestors: SyntaxNode[] }[] = []

  walk(parsed.module, (node, ancestors) => {
    if (node.type === 'Identifier') {
      const identifier = node as swc.Identifier & { ctxt?: number }
      if ((identifier.ctxt ?? 0) <= GLOBAL_SCOPE) return
      boundNames.add(identifier.value)
      remember(uses, bindingKey(identifier), (): number[] => []).push(parsed.spanOf(node).start)
    } else if (node.type === 'VariableDeclaration' && (node as swc.VariableDeclaration).kind === 'const') {
      for (const { id, init } of (node as swc.VariableDeclaration).declarations) {
        if (init) bindings.declare(id, bindings.originOf(init))
      }
    } else if (node.type === 'CallExpression' && (node as swc.CallExpression).arguments.length <= 1) {
      candidates.push({ node: node as swc.CallExpression, ancestors: [...ancestors] })
    }
  })

  const calls = candidates.flatMap(({ node, ancestors }) => {
    const origin = bindings.originOf(node.callee as swc.Expression)
    if (!origin) return []
    const named = KIND_BY_FUNCTION.get(origin.path.at(-1) ?? '')
    if (origin.specifier === PACKAGE) return named ? [describeCall(node, ancestors, named, parsed)] : []
    const plausible = named !== undefined || [2, 3].includes(node.typeArguments?.params.length ?? 0)
    return plausible && mayLeadToPackage(origin, file) ? [describeCall(node, ancestors, undefined, parsed)] : []
  })

  const strayCalls = candidates.flatMap(({ node }) => {
    const { specifier, path: [name, ...rest] = [] } = bindings.originOf(node.callee as swc.Expression) ?? {}
    if (specifier !== PACKAGE || name === undefined || rest.length > 0 || !node.typeArguments) return []
    return KIND_BY_FUNCTION.has(name) ? [] : [{ ...parsed.spanOf(node.callee), name }]
  })

  return {
    calls,
    strayCalls,
    packageImports: packageImportsOf(parsed, uses),
    boundNames,
    preambleAt: preambleOffset(parsed),
  }
}

function describeCall(
  node: swc.CallExpression,
  ancestors: readonly SyntaxNode[],
  kind: MapperKind | undefined,
  parsed: Parsed,
): CallSyntax {
  const span = parsed.spanOf(node)
  const slots: ConfigSyntax[] = []
  const argument = node.arguments[0]?.expression
  const statement = ancestors.findLast((each) => each.type === 'ExpressionStatement')
  return {
    ...span,
    callee: parsed.spanOf(node.callee),
    kind,
    typeArguments: node.typeArguments?.params.map(parsed.spanOf) ?? [],
    config: argument && readConfigSyntax(argument, parsed, slots),
    slots,
    name: assignedName(ancestors.findLast((each) => !TRANSPARENT.test(each.type))),
    typeParameters: ancestors.flatMap(typeParametersOf),
    topLevel: !ancestors.some((each) => OPENS_SCOPE.test(each.type)),
    startsStatement: statement !== undefined && parsed.spanOf(statement).start === span.start,
    standsAlone: /^(?:VariableDeclarator|KeyValueProperty|ExportDefaultExpression)$/.test(ancestors.at(-1)!.type),
    startsChain: startsChain(node, ancestors),
  }
}

function startsChain(node: SyntaxNode, ancestors: readonly SyntaxNode[]): boolean {
  const at = ancestors.findLastIndex((each) => !TRANSPARENT.test(each.type))
  const { callee, object, tag } = ancestors[at] as { callee?: object; object?: object; tag?: object }
  return (callee ?? object ?? tag) === (ancestors[at + 1] ?? node)
}

function assignedName(parent: SyntaxNode | undefined): string | undefined {
  if (parent?.type === 'ExportDefaultExpression') return 'default'
  const { id, key, left } = parent as { id?: object; key?: object; left?: { property?: object } }
  const { value } = (id ?? key ?? left?.property ?? left ?? {}) as { value?: unknown }
  return typeof value === 'string' ? value : undefined
}

function packageImportsOf(parsed: Parsed, uses: ReadonlyMap<string, number[]>): PackageImport[] {
  const usesOutside = ({ start, end }: Span, name: swc.Identifier): number[] =>
    uses.get(bindingKey(name))?.filter((at) => at < start || at >= end) ?? []
  return parsed.module.body.flatMap((item): PackageImport[] => {
    if (item.type === 'TsImportEqualsDeclaration' && isRequireOfPackage(item)) {
      const span = parsed.spanOf(item)
      const binding = {
        imported: '*',
        local: item.id.value,
        typeOnly: item.isTypeOnly,
        uses: usesOutside(span, item.id),
      }
      return [{ ...span, isExport: false, bindings: [binding] }]
    }
    if (!('source' in item) || item.source?.value !== PACKAGE) return []
    const span = parsed.spanOf(item)
    const allTypes = (item as { typeOnly?: boolean }).typeOnly ?? false
    if (item.type === 'ExportAllDeclaration') {
      const names = [...KIND_BY_FUNCTION.keys(), 'isMappingError']
      const bindings = names.map((name) => ({ imported: name, local: name, typeOnly: allTypes, uses: [] }))
      return [{ ...span, isExport: true, bindings }]
    }
    const bindings = item.specifiers.map((each) => {
      const typeOnly = allTypes || ('isTypeOnly' in each && each.isTypeOnly)
      if (each.type === 'ExportSpecifier') {
        return { imported: each.orig.value, local: (each.exported ?? each.orig).value, typeOnly, uses: [] }
      }
      if (!('local' in each)) return { imported: '*', local: 'name' in each ? each.name.value : '', typeOnly, uses: [] }
      const imported = each.type === 'ImportSpecifier' ? (each.imported ?? each.local).value : '*'
      return { imported, local: each.local.value, typeOnly, uses: usesOutside(span, each.local) }
    })
    return [{ ...span, isExport: item.type !== 'ImportDeclaration', bindings }]
  })
}

function isRequireOfPackage({ moduleRef, isExport }: swc.TsImportEqualsDeclaration): boolean {
  return !isExport && moduleRef.type === 'TsExternalModuleReference' && moduleRef.expression.value === PACKAGE
}

function preambleOffset({ module, text, spanOf }: Parsed): number {
  let offset = /^#!.*\r?\n/.exec(text)?.[0].length ?? 0
  for (const item of module.body) {
    const isDirective = item.type === 'ExpressionStatement' && item.expression.type === 'StringLiteral'
    if (!isDirective && item.type !== 'ImportDeclaration') break
    offset = spanOf(item).end
  }
  return offset
}

/** The parser keeps a class's under one name, a function's under another, and a method's on its function. */
function typeParametersOf(node: object): string[] {
  type Declared = { parameters?: { name: { value: string } }[] } | undefined
  const { typeParams, typeParameters, function: inner } = node as Record<string, Declared>
  const declared = (typeParams ?? typeParameters)?.parameters?.map(({ name }) => name.value)
  return declared ?? (inner ? typeParametersOf(inner) : [])
}
