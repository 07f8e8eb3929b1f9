// Checks the two halves of "only declared fields come out, and all of them". A finding here is a fault of the compiler.
import type { Finding } from '../diagnostics/diagnostic.js'
import { forgottenField, undeclaredField, untrimmedValue } from '../diagnostics/rule-problems.js'
import type { CopyReason, Mapping, ObjectMapping } from '../match/mapping.js'
import { asList, classify, sourceKindOf } from '../model/classify.js'
import type { Model } from '../model/model.js'
import { writableMembers } from '../model/writable-members.js'
import type { Shape } from '../types/shape.js'
import { isAbsent, isTop, membersOf } from '../types/shapes.js'
import { walkResults } from './results.js'
import type { Check, Verification } from './verification.js'

function checkEach(
  { tree, at }: Verification,
  check: (node: Mapping) => Omit<Finding, 'severity' | 'at'>[],
): Finding[] {
  const findings: Finding[] = []
  for (const { body } of tree.routines.values())
    walkResults(body, (node) =>
      findings.push(...check(node).map((problem) => ({ ...problem, severity: 'error' as const, at }))),
    )
  return findings
}

/** Every field of a new object is mapped, ignored, or has been through the check for unmapped fields. */
export const checkCoverage: Check = (verification) =>
  checkEach(verification, (node) => {
    if (node.kind !== 'object' || node.target.kind !== 'object') return []
    const { maker, target, fields } = node
    const isLiteral = maker.kind === 'literal'
    const expected = isLiteral ? target.members().properties : writableMembers(target, verification.model)
    // A constructor's parameter stands for the member of its name.
    const parameters = maker.kind === 'constructor' ? maker.args.map(({ parameter }) => parameter) : []
    const covered = new Set([
      ...parameters,
      ...fields.flatMap(({ member, status, mapping }) => (status === 'mapped' && !mapping ? [] : [member.name])),
    ])
    return expected.filter(({ name }) => !covered.has(name)).map(({ name }) => forgottenField(node.targetName, name))
  })

/** No object gets a field that its type lacks, and no plain data is passed on unless a rule or its origin allows it. */
export const checkDeclared: Check = (verification) =>
  checkEach(verification, (node) => {
    if (node.kind === 'object')
      return strangersIn(node, verification.model).map((name) => undeclaredField(node.targetName, name))
    const isAllowed =
      node.kind !== 'copy' ||
      membersOf(node.source).every((member) => mayPass(member, node.reason, node, verification.model))
    return isAllowed ? [] : [untrimmedValue(node.source.text())]
  })

function strangersIn({ maker, target, fields }: ObjectMapping, model: Model): string[] {
  if (target.kind !== 'object') return []
  const declared =
    maker.kind === 'literal'
      ? target.members().properties
      : [...writableMembers(target, model), ...target.members().properties]
  const names = new Set(declared.map(({ name }) => name))
  // A constructor and a builder take what they like, and a stored parameter may be written afterwards.
  const taken = maker.kind === 'constructor' ? maker.args.map(({ parameter }) => parameter) : []
  const written = fields.filter(({ member, mapping }) => mapping && member.via !== 'argument' && !member.isOnBuilder)
  return written.map(({ member }) => member.name).filter((name) => !names.has(name) && !taken.includes(name))
}

function mayPass(shape: Shape, reason: CopyReason, node: Mapping, model: Model): boolean {
  if ('primitive' in shape || isAbsent(shape) || isTop(shape) || shape.kind === 'nonPrimitive') return true
  if (reason === 'shared') return node.rules?.some(({ name }) => name === 'copy') ?? false
  if (reason !== 'instance') return reason !== 'primitive'
  // These are the user's own plain containers, which are always rebuilt.
  const isContainer =
    shape.kind === 'map' ||
    shape.kind === 'tuple' ||
    (shape.kind === 'list' && ['array', 'set'].includes(shape.container))
  const holdsFrameworkValues = membersOf(asList(shape)?.element() ?? shape).some(
    (each) => each.kind === 'object' && each.isFrameworkValue,
  )
  if (isContainer) return holdsFrameworkValues
  if (classify(shape, model) !== 'data' || shape.kind !== 'object') return true
  return sourceKindOf(shape) !== undefined || shape.members().properties.some(({ wasMethod }) => wasMethod)
}
