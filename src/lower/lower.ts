import type { Expr, Plan } from '../emit/code.js'
import { SOURCE_TYPE, TARGET_TYPE } from '../emit/type-text.js'
import type { Mapping, MappingTree, Of, Routine } from '../match/mapping.js'
import { branchesOf, callGraphOf } from '../match/walk.js'
import { cyclesOf } from '../support/call-graph.js'
import { groupBy } from '../support/collections.js'
import { decapitalize } from '../support/names.js'
import { allows, mayBeAbsent, nameOf, present } from '../types/shapes.js'
import { type Context, type Lowering, presentTarget } from './context.js'
import { lowerCreate } from './create.js'
import { finish } from './finish.js'
import { lowerBody } from './functions.js'
import { entering } from './issues.js'
import { Program, type Sketch } from './program.js'

/** An update of this many fields is written in each of its callers, if it goes no deeper. */
const MOST_INLINE_FIELDS = 6

/** Turns a verified tree into code. It reports nothing. */
export function lower(tree: MappingTree): Plan {
  const [entry] = tree.routines.values()
  const lowering = new TreeLowering(tree)
  lowering.writeEntry()
  const routines = finish(lowering.program.drafts, tree.kind === 'parser')
  const mayOverflow = tree.recursUnseen || routines.some(({ cycle }) => cycle !== undefined)
  return {
    kind: tree.kind,
    hasContext: tree.hasContext,
    owner: nameOf(present(entry!.body.target)) ?? 'the input',
    routines,
    maxDepth: tree.maxDepth,
    mayOverflow,
  }
}

class TreeLowering implements Lowering {
  readonly program = new Program()
  readonly tree: MappingTree
  readonly cycles: ReadonlyMap<string, string>
  readonly create = lowerCreate
  readonly #graph: ReadonlyMap<string, readonly string[]>
  readonly #calls: ReadonlyMap<string, readonly string[]>

  constructor(tree: MappingTree) {
    this.tree = tree
    this.#graph = callGraphOf(tree)
    this.cycles = cyclesOf(this.#graph)
    this.#calls = groupBy([...this.#graph.values()].flat(), (key) => key)
  }

  writeEntry(): void {
    const [entry] = this.tree.routines.values()
    const context = {
      lowering: this,
      anchors: [],
      places: this.tree.kind === 'parser' ? { input: { keys: [] }, anchors: [] } : undefined,
      hint: 'value',
      target: { type: TARGET_TYPE, shape: entry!.body.target },
    }
    const types = { input: SOURCE_TYPE, current: TARGET_TYPE, anchors: [] }
    // An updater that uses itself calls a function that defers its writes, and not the one that the user holds.
    this.program.call(entry!.mode !== 'update' ? entry!.key : 'entry', [], () =>
      this.#sketch(entry!, types, context, true),
    )
    this.program.writeAll()
  }

  isInlined(key: string): boolean {
    const { body } = this.tree.routines.get(key)!
    const isSmall = body.kind === 'object' && body.fields.filter(({ mapping }) => mapping).length <= MOST_INLINE_FIELDS
    return (
      !this.cycles.has(key) && (this.#calls.get(key)!.length === 1 || (isSmall && this.#graph.get(key)!.length === 0))
    )
  }

  call(node: Of<'routine'>, input: Expr, context: Context): Expr {
    const routine = this.tree.routines.get(node.key)!
    const anchors = context.anchors.slice(0, node.anchors)
    const current = node.mode === 'create' ? [] : [context.current!]
    // A routine maps one pair of types, so its first call tells how to name them.
    const types = { input: input.type, current: presentTarget(context), anchors: anchors.map(({ type }) => type) }
    const called = this.program.call(node.key, [...current, input, ...anchors], () =>
      this.#sketch(routine, types, context, false),
    )
    return this.#mayGiveUndefined(routine.body, new Set([node.key])) ? { ...called, mayBeUndefined: true } : called
  }

  #sketch(
    routine: Routine,
    types: Record<'input' | 'current', Expr['type']> & { anchors: Expr['type'][] },
    caller: Context,
    isEntry: boolean,
  ): Sketch {
    const { program } = this
    const { body, mode, name, blame, canWait } = routine
    const input = program.variable(routine.inputName, types.input)
    const current =
      mode === 'create' ? [] : [program.variable(decapitalize(nameOf(present(body.target)) ?? 'target'), types.current)]
    const anchors = routine.anchorNames.map((hint, index) => program.variable(hint, types.anchors[index]))
    const mayLack =
      isEntry || (body.kind !== 'object' && (mayBeAbsent(body.target) || this.#mayGiveUndefined(body, new Set())))
    const type = mayLack ? caller.target?.type : presentTarget(caller)
    const target = { type, shape: mayLack ? (caller.target?.shape ?? body.target) : present(body.target) }
    const places =
      caller.places && entering({ ...caller.places, anchors: caller.places.anchors.slice(0, anchors.length) })
    const hint = isEntry ? 'value' : caller.hint
    const context = {
      lowering: this,
      anchors,
      places,
      isImmutable: routine.isImmutable,
      current: current[0],
      hint,
      target,
    }
    return {
      hint: name,
      parameters: [...current, input, ...anchors],
      blame,
      canWait,
      resultType: isEntry || mode === 'create' || mode === 'renew' ? type : undefined,
      subject:
        body.kind === 'object' || (body.kind === 'mapper' && mode !== 'create' && mode !== 'renew') ? input : undefined,
      write: () => lowerBody(routine, input, context, isEntry),
    }
  }

  /** The callers of a routine have to know whether its result may have to be left out. */
  #mayGiveUndefined(node: Mapping, seen: Set<string>): boolean {
    if (node.kind === 'constant') return node.value === undefined
    if (node.kind === 'keep' || node.kind === 'sent') return allows(node.target, 'undefined')
    if (node.kind !== 'routine') return branchesOf(node).some((each) => this.#mayGiveUndefined(each, seen))
    return seen.size < seen.add(node.key).size && this.#mayGiveUndefined(this.tree.routines.get(node.key)!.body, seen)
  }
}
