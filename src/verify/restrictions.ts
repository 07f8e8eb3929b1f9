// Checks that each `ignore` and `when` holds on every branch that can produce its path.
import { isUnder } from '../config/rule-tree.js'
import type { Finding } from '../diagnostics/diagnostic.js'
import { disobeyed, THE_DEFAULT } from '../diagnostics/rule-problems.js'
import type { Field, Mapping, ObjectMapping, Restriction } from '../match/mapping.js'
import { branchesOf, isMapping, someNode, walk } from '../match/walk.js'
import { asList } from '../model/classify.js'
import { mayHoldFields } from '../model/dictionaries.js'
import type { Model } from '../model/model.js'
import { readableMembers } from '../model/readable-members.js'
import type { Shape } from '../types/shape.js'
import { innerShapes, isTop } from '../types/shapes.js'
import { elementsOf } from './results.js'
import type { Check, Verification } from './verification.js'

interface Breach {
  /** What gives the value on this branch, such as "the result of toDog". */
  readonly branch: string | undefined
  readonly type: Shape
}

export const checkRestrictions: Check = (verification) => {
  const findings: Finding[] = []
  for (const { body } of verification.tree.routines.values()) {
    walk(body, (node) => {
      for (const restriction of isMapping(node) ? (node.imposes ?? []) : []) {
        const { rule, key } = restriction
        const breach = new Search(verification, restriction).inside(node as Mapping, key, undefined)
        const problem = breach && disobeyed(rule.name, rule.key ?? key, breach.branch, breach.type.text())
        if (problem) findings.push({ ...problem, severity: 'error', at: rule.at ?? verification.at })
      }
    })
  }
  return findings
}

/** Follows one restriction down the tree. `key` is what is left of its path. */
class Search {
  readonly #verification: Verification
  readonly #restriction: Restriction
  readonly #entered = new Map<string, Breach | undefined>()

  constructor(verification: Verification, restriction: Restriction) {
    this.#verification = verification
    this.#restriction = restriction
  }

  #in(node: Mapping, key: string, branch: string | undefined): Breach | undefined {
    return this.#isLiftedBy(node) ? undefined : this.inside(node, key, branch)
  }

  #isLiftedBy({ lifts }: Mapping | Field): boolean {
    return lifts?.some(({ id }) => id === this.#restriction.rule.id) ?? false
  }

  inside(node: Mapping, key: string, branch: string | undefined): Breach | undefined {
    const { model, tree } = this.#verification
    const among = (nodes: readonly Mapping[], from = branch): Breach | undefined => {
      for (const each of nodes) {
        const breach = this.#in(each, key, from)
        if (breach) return breach
      }
      return undefined
    }
    switch (node.kind) {
      case 'copy':
      case 'clone':
        return mayHold(node.source, key, model) ? { branch, type: node.source } : undefined
      case 'delegate':
        return mayHold(node.target, key, model)
          ? { branch: node.call.kind === 'call' ? node.call.name : branch, type: node.target }
          : undefined
      case 'object':
        return this.#inObject(node, key, branch)
      case 'routine': {
        const entry = `${key} ${node.key}`
        if (!this.#entered.has(entry)) {
          this.#entered.set(entry, undefined)
          const { body } = tree.routines.get(node.key)!
          this.#entered.set(
            entry,
            among([body], body.kind === 'mapper' ? `the result of ${node.label ?? 'the mapper'}` : branch),
          )
        }
        return this.#entered.get(entry)
      }
      case 'take':
        return among([node.mapping], branch === THE_DEFAULT ? branch : (producerOf(node) ?? branch))
      case 'pipe':
        // What the first step has left out, the second cannot bring back.
        return among([node.second]) && among([node.first])
      case 'entries': {
        const isKey = node.lists.some(
          ({ fields, value, except }) => !fields && !mayHoldFields(value.mapping.target) && !except?.includes(key),
        )
        return isKey && !key.includes('.') ? { branch, type: node.target } : among(elementsOf(node))
      }
      default:
        return among([...branchesOf(node), ...elementsOf(node)])
    }
  }

  #inObject({ fields, rest, target }: ObjectMapping, key: string, branch: string | undefined): Breach | undefined {
    const { rule } = this.#restriction
    const [field] = fields
      .filter(({ member }) => isUnder(key, member.name))
      .sort((a, b) => b.member.name.length - a.member.name.length)
    if (!field) {
      const isExcepted =
        rest?.kind !== 'entries' || rest.lists.every(({ except }) => except?.some((name) => isUnder(key, name)))
      return isExcepted ? undefined : { branch, type: target }
    }
    const { member, mapping, status } = field
    if (!mapping || status === 'unmapped' || mapping.kind === 'keep' || this.#isLiftedBy(field)) return undefined
    if (key !== member.name) return this.#in(mapping, key.slice(member.name.length + 1), branch)
    // An empty object has no source to ask about.
    const isAsked =
      rule.name === 'when' &&
      (someNode(mapping, ({ rules }) => rules?.some(({ id }) => id === rule.id) ?? false) ||
        (field.sources.length === 0 && !readsAnything(mapping)))
    return isAsked ? undefined : { branch, type: target }
  }
}

/** A field with no source gives only its default or an empty value, which no condition is about. */
function readsAnything(mapping: Mapping): boolean {
  return (
    mapping.kind === 'take' &&
    !(mapping.value.kind === 'constant' && mapping.value.value === undefined) &&
    !mapping.rules?.some(({ name }) => name === 'default')
  )
}

function producerOf({ value, rules }: Extract<Mapping, { kind: 'take' }>): string | undefined {
  const given = value.kind === 'await' ? value.value : value
  if (rules?.some(({ name }) => name === 'default')) return THE_DEFAULT
  return given.kind === 'call' ? `the result of ${given.name}` : given.kind === 'expression' ? given.name : undefined
}

/** Whether a value of this type may have something at this path. */
function mayHold(shape: Shape, key: string, model: Model, seen = new Set<string>()): boolean {
  if (isTop(shape) || shape.kind === 'nonPrimitive') return true
  if (seen.size === seen.add(`${key} ${shape.id}`).size) return false
  if (shape.kind !== 'object') return innerShapes(shape).some((inner) => mayHold(inner, key, model, seen))
  if (shape.platform) return false
  const inFields = [...readableMembers(shape, model).values()].some(
    ({ name, shape: type }) =>
      name === key || (isUnder(key, name) && mayHold(type(), key.slice(name.length + 1), model, seen)),
  )
  const element = asList(shape)?.element()
  return inFields || shape.members().indexes.length > 0 || (element !== undefined && mayHold(element, key, model, seen))
}
