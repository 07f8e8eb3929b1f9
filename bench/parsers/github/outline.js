// The type has thousands of fields, so the other contenders are built from this outline of it.
import { createRequire } from 'node:module'
import ts from 'typescript-6'

/** The members of `PullRequestEvent` by their action. A node is `{ kind, … }`, and one type has one node. */
export function outline() {
  const file = createRequire(import.meta.url).resolve('@octokit/webhooks-types/schema.d.ts')
  const program = ts.createProgram([file], { strict: true, lib: ['lib.es5.d.ts'], types: [] })
  const checker = program.getTypeChecker()
  const nodes = new Map()
  const nodeOf = (type) => nodes.get(type) ?? nodes.set(type, describe(type)).get(type)

  function describe(type) {
    const members = (type.isUnion() ? type.types : [type]).filter(({ flags }) => !(flags & ts.TypeFlags.Undefined))
    const present = members.filter(({ flags }) => !(flags & ts.TypeFlags.Null))
    if (present.length === 0) return { kind: 'oneOf', values: [null] }
    if (present.length < members.length) return { kind: 'nullable', inner: nodeOf(checker.getNonNullableType(type)) }
    if (members.every(({ flags }) => flags & ts.TypeFlags.Literal)) {
      const values = members.map((each) => each.value ?? each === checker.getTrueType())
      return values.join() === 'false,true' ? { kind: 'primitive', name: 'boolean' } : { kind: 'oneOf', values }
    }
    if (members.length > 1) return { kind: 'union', members: members.map(nodeOf) }
    if (members[0] !== type) return nodeOf(members[0])
    if (type.intrinsicName) return { kind: 'primitive', name: type.intrinsicName }
    if (checker.isTupleType(type)) return { kind: 'empty' }
    if (checker.isArrayType(type)) return { kind: 'array', element: nodeOf(type.getNumberIndexType()) }
    if (type.getStringIndexType()) return { kind: 'record' }
    const fields = type.getProperties().map((field) => ({
      name: field.name,
      isOptional: (field.flags & ts.SymbolFlags.Optional) !== 0,
      node: nodeOf(checker.getTypeOfSymbol(field)),
    }))
    return { kind: 'object', fields }
  }

  const exported = checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(file)))
  const event = checker.getDeclaredTypeOfSymbol(exported.find(({ name }) => name === 'PullRequestEvent'))
  const byAction = {}
  for (const member of event.types)
    (byAction[checker.getTypeOfSymbol(member.getProperty('action')).value] ??= []).push(nodeOf(member))
  return byAction
}
