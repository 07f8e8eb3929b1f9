// Works out types for routines from the mapper's own, such as `Order['lines'][number]`, which need no import.
// They are proposals: they are written only where the checker then accepts them.
import { visit } from './inspect.js'
import type { Expr, Plan, Routine, Statement } from './code.js'
import { pathOf } from './paths.js'
import { literal, propertyKey } from './text.js'
import { elementType, fieldType, presentType } from './type-text.js'

/** A longer type is harder to read than `any`. */
const LONGEST = 120

type Type = string | undefined

export class TypeFlow {
  readonly #routines: ReadonlyMap<number, Routine>
  readonly #variables = new Map<number, Type>()
  readonly #results = new Map<number, Type>()
  /** The paths that the code tests for absence. */
  readonly #guarded = new Set<string | undefined>()
  /** The union member that a path holds in the branch that is being followed. */
  readonly #narrowed = new Map<string | undefined, string>()
  readonly #waiting: Routine[] = []

  constructor({ routines }: Plan, parameters: readonly string[], result: string) {
    this.#routines = new Map(routines.map((routine) => [routine.id, routine]))
    visit(routines, (node) => {
      const isTest = node.kind === 'binary' && (node.operator === '??' || isAbsent(node.right))
      if (isTest) this.#guarded.add(pathOf(node.left))
      if (node.kind === 'read' && node.isOptional) this.#guarded.add(pathOf(node.object))
    })
    this.#enter(routines[0]!, parameters, result)
    for (const { id, body } of this.#waiting) this.#follow(body, this.#results.get(id))
  }

  typeOfVariable(id: number): Type {
    return this.#variables.get(id)
  }

  resultOf(routine: number): Type {
    return this.#results.get(routine)
  }

  /** A routine maps one pair of types, so its first call tells them. */
  #enter(routine: Routine, parameters: readonly Type[], result: Type): void {
    if (this.#results.has(routine.id)) return
    this.#results.set(routine.id, result)
    for (const [index, { id }] of routine.parameters.entries()) this.#variables.set(id, parameters[index])
    if (routine.isInline) this.#follow(routine.body, result)
    else this.#waiting.push(routine)
  }

  #follow(body: readonly Statement[], result: Type, isConditional = false): void {
    const last = body.at(-1)
    const returned = last?.kind === 'return' && last.value.kind === 'variable' ? last.value.id : undefined
    for (const statement of body) {
      if (statement.kind === 'const' || statement.kind === 'set') {
        const isResult = statement.variable.id === returned
        this.#expect(statement.value, isResult ? result : undefined)
        if (!this.#variables.has(statement.variable.id))
          this.#variables.set(statement.variable.id, isResult ? result : this.#typeOf(statement.value))
      } else if (statement.kind === 'assign') {
        const field = derive(this.#presentTypeOf(statement.object), (type) => fieldType(type, statement.key))
        this.#expect(statement.value, isConditional ? derive(field, presentType) : field)
      } else if (statement.kind === 'if') {
        this.#expect(statement.test, undefined)
        for (const branch of [statement.yes, statement.no ?? []]) this.#follow(branch, result, true)
      } else if (statement.kind === 'return') {
        this.#expect(statement.value, result)
      } else {
        this.#expectNothingBelow(statement)
      }
    }
  }

  #expect(value: Expr, expected: Type): void {
    switch (value.kind) {
      case 'routine': {
        const parameters = value.args.map((arg) => this.#presentTypeOf(arg))
        this.#expectNothingBelow(value)
        return this.#enter(this.#routines.get(value.routine)!, parameters, expected)
      }
      case 'object':
        for (const entry of value.entries)
          this.#expect(
            entry.value,
            derive(expected, (type) => fieldType(type, entry.key)),
          )
        return this.#expectNothingBelow({ rest: value.rest })
      case 'let':
        this.#expect(value.value, undefined)
        this.#variables.set(value.variable.id, this.#typeOf(value.value))
        return this.#expect(value.body, expected)
      case 'choice': {
        const inner = [value.yes, value.no].some(carriesAbsence) ? derive(expected, presentType) : expected
        const { test } = value
        const isEquality = test.kind === 'binary' && test.operator === '==='
        this.#expect(test, undefined)
        if (isEquality) this.#expectMember(test.left, [test.right], value.yes, inner)
        else this.#expect(value.yes, inner)
        return this.#expect(value.no, inner)
      }
      case 'lookup':
        for (const each of value.cases) this.#expectMember(value.input, each.keys, each.value, expected)
        return this.#expect(value.otherwise, expected)
      case 'each':
        this.#expect(value.list, undefined)
        if (value.isArray) this.#variables.set(value.item.id, derive(this.#presentTypeOf(value.list), elementType))
        return this.#expect(value.body, derive(expected, elementType))
      case 'lambda':
        return this.#follow(value.body, undefined)
      default:
        return this.#expectNothingBelow(value)
    }
  }

  /** Follows a branch in which `tag` has one of these values. */
  #expectMember(tag: Expr, keys: readonly Expr[], branch: Expr, expected: Type): void {
    const values = keys.flatMap((key) => (key.kind === 'constant' && key.value != null ? [literal(key.value)] : []))
    const union = tag.kind === 'read' && values.length === keys.length ? this.#presentTypeOf(tag.object) : undefined
    if (tag.kind !== 'read' || !union) return this.#expect(branch, expected)
    const path = pathOf(tag.object)
    this.#narrowed.set(path, `Extract<${union}, { ${propertyKey(String(tag.key))}: ${values.join(' | ')} }>`)
    this.#expect(branch, expected)
    this.#narrowed.delete(path)
  }

  #expectNothingBelow(node: object): void {
    visit(node, (below) => {
      if (below === node || !['routine', 'let', 'each', 'lambda', 'choice', 'lookup'].includes(below.kind)) return true
      this.#expect(below as Expr, undefined)
      return false
    })
  }

  #typeOf(value: Expr): Type {
    if (value.kind === 'variable') return this.#variables.get(value.id)
    if (value.kind === 'read') return derive(this.#presentTypeOf(value.object), (type) => fieldType(type, value.key))
    if (value.kind === 'call' && value.args.length === 0)
      return derive(this.#typeOf(value.callee), (type) => `ReturnType<${type}>`)
    const isAwaited = value.kind === 'unary' && value.operator === 'await'
    return isAwaited ? derive(this.#typeOf(value.operand), (type) => `Awaited<${type}>`) : undefined
  }

  #presentTypeOf(value: Expr): Type {
    const path = pathOf(value)
    const type = this.#typeOf(value)
    if (path === undefined) return type
    return this.#narrowed.get(path) ?? (this.#guarded.has(path) ? derive(type, presentType) : type)
  }
}

function derive(type: Type, make: (type: string) => string): Type {
  const derived = type && make(type)
  return derived && derived.length <= LONGEST && !derived.includes('\n') ? derived : undefined
}

function isAbsent(value: Expr): boolean {
  return value.kind === 'constant' && value.value == null
}

/** As in `value == null ? value : …`. */
function carriesAbsence(branch: Expr): boolean {
  return isAbsent(branch) || pathOf(branch) !== undefined
}
