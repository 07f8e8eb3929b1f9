import { CALL, PARTS, type Ref } from '../config/config.js'
import { nodesOf, referencesOf } from './inspect.js'
import type { Plan, Routine } from './code.js'
import { remember } from '../support/collections.js'
import type { ValueReference } from '../types/shape.js'
import type { MapperScope, MapperTypes } from './frame.js'
import { Names } from './names.js'
import type { Preamble } from './preamble.js'
import { needsWrapper, printEntry, printRoutine } from './routines.js'
import { printBody } from './statements.js'
import { access, block, enclosed, indent } from './text.js'

/** An expression of the config that stays in the module. */
export interface Slot {
  readonly slot: number
  /** The name to aim for. */
  readonly hint: string
  /** In typed output, for a function that takes its parameters' types from its place. */
  readonly type?: string
}

/** What the code around a mapper's call allows and needs. */
export interface Surroundings {
  /** The call's offset. */
  readonly start: number
  readonly slots: readonly Slot[]
  /** Its routines may stand at the top of the module. */
  readonly isTopLevel: boolean
  /** Another mapper may take over its expressions. */
  readonly mayBeInherited: boolean
  /** An arrow function can stand here without parentheses. */
  readonly standsAlone: boolean
  /** Its result is called, used as a tag or read from at once. */
  readonly startsChain: boolean
  /** The call's type arguments, as written. Only typed output reads them. */
  readonly typeArguments: readonly string[]
}

/** The text that replaces a call. The expressions that stay go between the two parts, with commas between them. */
export interface Emitted {
  readonly before: string
  readonly after: string
}

export function emitMapper(plan: Plan, surroundings: Surroundings, preamble: Preamble): Emitted {
  return new MapperEmitter(plan, surroundings, preamble).emit()
}

class MapperEmitter implements MapperScope {
  readonly plan: Plan
  readonly preamble: Preamble
  readonly names: Names
  readonly routines: ReadonlyMap<number, Routine>
  readonly routineNames = new Map<number, string>()
  readonly hidden: MapperScope['hidden']
  readonly types: MapperTypes | undefined
  readonly printBody = printBody
  readonly #surroundings: Surroundings
  readonly #isHoisted: boolean
  readonly #slotNames: ReadonlyMap<number, string>
  /** The variables that keep what a function such as `() => [toBook]` gave, by that function's code. */
  readonly #lists = new Map<string, string>()
  readonly #declarations: string[] = []

  constructor(plan: Plan, surroundings: Surroundings, preamble: Preamble) {
    const names = preamble.localNames(namesReachedBy(plan, surroundings, preamble))
    this.plan = plan
    this.preamble = preamble
    this.names = names
    this.routines = new Map(plan.routines.map((routine) => [routine.id, routine]))
    this.hidden = {
      context: names.take(plan.kind === 'parser' ? 'issues' : 'context'),
      depth: names.take('depth'),
      seen: names.take('seen'),
    }
    this.types = preamble.options.isTyped ? typesOf(plan, surroundings, preamble) : undefined
    this.#surroundings = surroundings
    this.#isHoisted = surroundings.isTopLevel && surroundings.slots.length === 0
    this.#slotNames = new Map(surroundings.slots.map(({ slot, hint }) => [slot, names.take(hint)]))
  }

  ref({ slot, steps, imported }: Ref): string {
    if (imported) return this.#importedRef(imported, steps)
    return steps.reduce<string>((code, step) => {
      if (step !== CALL) return code + access(step)
      // The routine being printed has already named its locals, so only a module-level name is sure not to clash.
      return `(${remember(this.#lists, code, () => this.preamble.constantName('used'))} ??= ${code}())`
    }, this.#slotNames.get(slot)!)
  }

  /** It needs no slot, so its routine may stand at the top of the module. */
  #importedRef(imported: ValueReference, steps: Ref['steps']): string {
    const name = this.preamble.reference(imported)
    const isExact = this.preamble.options.trial?.precisionOf({ call: this.#surroundings.start }) === 'exact'
    const keepsType = !this.types || (isExact && !steps.includes(PARTS))
    return steps.reduce<string>(
      (code, step) => (step === CALL ? `(${this.preamble.once(code, 'used')} ??= ${code}())` : code + access(step)),
      keepsType ? name : `(${name} as any)`,
    )
  }

  emit(): Emitted {
    const root = this.plan.routines[0]!
    this.#declareRoutines(root)
    const entry = this.#marked(root, printEntry(this))
    if (this.#slotNames.size + this.#declarations.length > 0) return this.#enclose(entry)
    const { types } = this
    // A projection's type says other things than its value holds.
    const unsafely = this.plan.query ? ' as unknown' : ''
    const typed = types?.precisionOf(root.id) === 'loose' ? `(${entry})${unsafely} as ${types.signature}` : entry
    if (this.plan.kind === 'parser' && !types && !this.#surroundings.startsChain)
      return { before: `/* @__PURE__ */ ${entry}`, after: '' }
    return { before: this.#surroundings.standsAlone ? typed : `(${typed})`, after: '' }
  }

  /** Callees come first, so that the mappers of a module can share a routine whose code is the same. */
  #declareRoutines(root: Routine): void {
    const hasName = (routine: Routine): boolean => !routine.isInline && (routine !== root || needsWrapper(this))
    const named = calleesFirst(root, this.routines).filter(hasName)
    for (const { id, hint, cycle } of named) if (cycle !== undefined) this.routineNames.set(id, this.#nameFor(hint))
    for (const routine of named) {
      const code = this.#marked(routine, printRoutine(routine, this))
      const shared = this.#isHoisted && routine.cycle === undefined ? this.preamble.routineNamed(code) : undefined
      if (shared && this.names.reserve(shared)) {
        this.routineNames.set(routine.id, shared)
        continue
      }
      const name = remember(this.routineNames, routine.id, () => this.#nameFor(routine.hint))
      if (this.#isHoisted) this.preamble.declareRoutine(name, code)
      else this.#declarations.push(`const ${name} = ${code};`)
    }
  }

  #nameFor(hint: string): string {
    if (!this.#isHoisted) return this.names.take(hint)
    for (;;) {
      const name = this.preamble.names.take(hint)
      if (this.names.reserve(name)) return name
    }
  }

  /** A function that is called at once, with the config's expressions as its arguments. */
  #enclose(entry: string): Emitted {
    const { slots, mayBeInherited, start, startsChain } = this.#surroundings
    const hasParts = mayBeInherited && slots.length > 0
    const whole = hasParts ? this.#withParts(entry) : entry
    const result = this.plan.query && this.types ? `${whole} as any` : whole
    const lists = [...this.#lists.values()].map((name) => `let ${name}${this.types ? ': any' : ''};`)
    const lines = [...lists, ...this.#declarations]
    const body = lines.length > 0 ? ` ${block([...lines, `return ${result};`])}` : `\n${indent(result)}`
    const parameters = slots.map((slot) => this.#slotParameter(slot, hasParts))
    const hidesType = hasParts || this.types?.precisionOf(this.plan.routines[0]!.id) === 'loose'
    const annotation = this.types && hidesType ? `: (${this.types.signature})` : ''
    const [open, close] = this.preamble.options.trial?.marksOf({ call: start }) ?? ['', '']
    const maker = `(${enclosed('(', parameters, ')')}${annotation} =>${body})`
    // Before `make(…)(target, patch)`, the mark would let a bundler drop the outer call. Parentheses would confine
    // it, but a transpiler that runs before the bundler may remove them.
    const mark = startsChain ? '' : '/* @__PURE__ */ '
    return { before: `${open}${mark}${maker}(`, after: `)${close}` }
  }

  /** A mapper that inherits from this one finds the expressions on the function itself. */
  #withParts(entry: string): string {
    const held = [...this.#slotNames].map(([slot, name]) => `${slot}: ${name}`)
    const assign = (mapper: string): string =>
      `${this.preamble.global('Object')}.assign(${mapper}, { ${PARTS}: ${enclosed('{', held, '}', ' ')} })`
    if (!this.types) return assign(entry)
    const name = this.names.take('mapper')
    this.#declarations.push(`const ${name} = ${entry};`)
    return assign(name)
  }

  /** With no annotation, the parameter of a function that is called at once has its argument's type. */
  #slotParameter({ slot, type }: Slot, isHeld: boolean): string {
    const name = this.#slotNames.get(slot)!
    if (!this.types) return name
    const refs = nodesOf(this.plan.routines, 'ref').filter(({ ref }) => ref.slot === slot)
    const isExact = this.preamble.options.trial?.precisionOf({ call: this.#surroundings.start }) === 'exact'
    const isPlain = refs.every(({ ref }) => !ref.steps.includes(CALL) && !ref.steps.includes(PARTS))
    const annotation = type ?? (isExact && isPlain ? undefined : 'any')
    return `${isHeld || refs.length > 0 ? '' : '_'}${name}${annotation ? `: ${annotation}` : ''}`
  }

  #marked({ id }: Routine, code: string): string {
    return this.preamble.options.trial?.marksOf({ call: this.#surroundings.start, routine: id }).join(code) ?? code
  }
}

function typesOf(plan: Plan, { typeArguments, start }: Surroundings, preamble: Preamble): MapperTypes {
  const [source = 'any', target = 'any', context] = typeArguments
  const apiType = plan.kind === 'parser' ? 'Parser' : plan.kind === 'projection' ? 'Projection' : undefined
  if (apiType)
    return {
      written: { source, target },
      context,
      signature: `${preamble.apiType(apiType)}<${typeArguments.join(', ')}>`,
      precisionOf: () => 'loose',
    }
  const own = Object.entries(plan.kind === 'updater' ? { target, source } : { source })
  const names = new Names(namesQueriedBy(typeArguments))
  const parameters = [...own, ...(plan.hasContext ? [['context', context]] : [])].map(
    ([name, type]) => `${names.take(name!)}: ${type}`,
  )
  const result = plan.kind === 'async' ? `${preamble.global('Promise')}<${target}>` : target
  return {
    written: { source, target },
    context,
    signature: `(${parameters.join(', ')}) => ${result}`,
    precisionOf: (routine) => preamble.options.trial?.precisionOf({ call: start, routine }) ?? 'loose',
  }
}

/** The names from outside that the mapper's own variables must not hide. */
function namesReachedBy(plan: Plan, { typeArguments }: Surroundings, preamble: Preamble): string[] {
  const reached = referencesOf(plan).map((reference) => /^[^.[]+/.exec(preamble.reference(reference))![0])
  return ['Array', 'Map', 'Object', 'Promise', ...reached, ...namesQueriedBy(typeArguments)]
}

function namesQueriedBy(types: readonly string[]): string[] {
  return types.flatMap((type) => type.match(/(?=[\w$])(?<=\btypeof\s+)[\w$]+/g) ?? [])
}

function calleesFirst(root: Routine, routines: ReadonlyMap<number, Routine>): Routine[] {
  const entered = new Set<Routine>()
  const order: Routine[] = []
  const enter = (routine: Routine): void => {
    if (entered.size === entered.add(routine).size) return
    for (const call of nodesOf(routine.body, 'routine')) enter(routines.get(call.routine)!)
    order.push(routine)
  }
  enter(root)
  return order
}
