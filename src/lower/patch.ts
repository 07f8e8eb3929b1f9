// The lowering that changes a value in place. It reads all of the patch before it writes anything.
import { binary, call, declare, helper, isNullish, lambda, not, run, set, when } from '../emit/build.js'
import type { Expr, Statement } from '../emit/code.js'
import type { Field, Mapping, Node, ObjectMapping, Of } from '../match/mapping.js'
import { branchesOf, someNode, updatesInPlace, walk } from '../match/walk.js'
import { asPresent, blameOf, type Context, type Staged, type UpdatePlace } from './context.js'
import { asMerged } from './copies.js'
import { asSent, isUnsent } from './create.js'
import { isFirstVisit, lowerHooks, register } from './hooks.js'
import { shareReads } from './shared-reads.js'
import {
  branch,
  commitLater,
  committing,
  deferred,
  hold,
  inSequence,
  NO_CHANGE,
  preparing,
  stageWrite,
} from './staged.js'
import { lowerTest, lowerValue, isAmong } from './values.js'
import { contextOfField, currentOf, once, writeOrClear } from './writes.js'

/** Whether some branch does anything but write a new value. */
function isStaged(node: Mapping): boolean {
  if (node.kind === 'check') return false
  return node.kind === 'sent' || node.kind === 'keep' || updatesInPlace(node) || branchesOf(node).some(isStaged)
}

function readsCurrent(node: Node): boolean {
  return (
    'kind' in node &&
    (node.kind === 'current' || node.kind === 'merge' || (node.kind === 'routine' && node.mode !== 'create'))
  )
}

/** One call that makes the value anew reads it in place, and may turn out not to need it. */
function needsCurrentHeld(node: Mapping): boolean {
  const readers: Node[] = []
  walk(node, (each) => readsCurrent(each) && readers.push(each))
  return readers.length > 1 || readers.some((each) => !('mode' in each) || each.mode !== 'renew')
}

export function lowerPatch(node: Mapping, input: Expr, place: UpdatePlace, outer: Context): Staged {
  const { current } = place
  // A getter runs once, and only for a patch that says something about its field.
  const isDue =
    current && current.kind !== 'variable' && !['take', 'sent'].includes(node.kind) && needsCurrentHeld(node)
  if (isDue) {
    const [held, reading] = hold(current, `current ${outer.hint}`, outer)
    return inSequence([reading, lowerPatch(node, input, { ...place, current: held }, outer)])
  }
  const context = { ...outer, current }
  const patch = (inner: Mapping, value = input): Staged => lowerPatch(inner, value, place, context)
  if (node.kind === 'fail') return preparing([run(context.lowering.create(node, input, context))])
  if (!isStaged(node) && !(node.kind === 'take' && someNode(node, readsCurrent)))
    return stageWrite(context.lowering.create(node, input, context), place.write, context)
  switch (node.kind) {
    case 'take': {
      const [value, reading] = hold(lowerValue(node.value, input, context), context.hint, context)
      const anchors = node.anchorsInput ? [...context.anchors, input] : context.anchors
      return inSequence([reading, lowerPatch(node.mapping, value, place, { ...context, anchors })])
    }
    case 'sent':
      return branch(not(isUnsent(node, input)), patch(node.mapping, asSent(node, input)), NO_CHANGE, context)
    case 'guard':
      return branch(
        isNullish(input),
        patch(node.onNull ?? node.onUndefined!),
        patch(node.present!, asPresent(input, node.source)),
        context,
      )
    case 'choose':
      return branch(
        lowerTest(node.test, input, context),
        patch(node.yes),
        patch(node.no),
        context,
        `has ${context.hint}`,
      )
    case 'switch': {
      const [key, reading] = hold(lowerValue(node.on, input, context), 'tag', context)
      const stages = node.cases.map(({ mapping }) => patch(mapping))
      return inSequence([
        reading,
        stages.reduceRight(
          (no, yes, index) => branch(isAmong(key, node.cases[index]!.keys), yes, no, context),
          patch(node.otherwise),
        ),
      ])
    }
    case 'routine':
      return patchByRoutine(node, input, place, context)
    case 'merge':
      if (context.isImmutable) return stageWrite(context.lowering.create(node, input, context), place.write, context)
      return lowerMerge(node, input, place, context)
    case 'delegate':
      return committing([run(lowerValue(node.call, input, context))])
    default:
      return NO_CHANGE
  }
}

/** A function has to hand its writes back as a closure, so an object is updated in its caller's body where that costs no size. */
function patchByRoutine(node: Of<'routine'>, input: Expr, place: UpdatePlace, context: Context): Staged {
  const { lowering } = context
  const { body } = lowering.tree.routines.get(node.key)!
  if (body.kind === 'object' && lowering.isInlined(node.key))
    return patchObject(body, input, place.current!, {
      lowering,
      hint: context.hint,
      target: context.target,
      anchors: context.anchors.slice(0, node.anchors),
    })
  const prepared = lowering.call(node, input, context)
  if (node.mode !== 'swap') return commitLater(prepared, context)
  const writeIfNew = (updated: Expr): Statement[] => when(binary(updated, '!==', place.current!), place.write(updated))
  return commitLater(prepared, context, (committed) => once(committed, context, writeIfNew))
}

export function patchObject(node: ObjectMapping, input: Expr, current: Expr, outer: Context): Staged {
  const anchored = { ...outer, result: current, anchors: node.hasInput ? [...outer.anchors, input] : outer.anchors }
  const [context, reads] = shareReads(node.fields, input, anchored)
  const fields = node.fields.map((field) => {
    const own = contextOfField(field, context)
    const place = {
      current: currentOf(current, field),
      write: (value: Expr) => writeOrClear(current, field, value, own),
    }
    return field.mapping ? lowerPatch(field.mapping, input, place, own) : NO_CHANGE
  })
  const append = (entries: Expr): Statement[] => [run(helper('append', current, entries))]
  const staged = inSequence([
    preparing([...register(node.identity, input, current, context), ...lowerHooks(node.before, context), ...reads]),
    ...fields,
    reportChanges(node, current, context),
    node.rest ? stageWrite(context.lowering.create(node.rest, input, context), append, context) : NO_CHANGE,
    committing(lowerHooks(node.after, context)),
  ])
  // Under `cycles: 'preserve'` an object is updated once, and a new child's back reference leads to this target.
  return node.identity
    ? branch(isFirstVisit(node.identity, input, current, context), staged, NO_CHANGE, context, 'isFirst')
    : staged
}

/** Only a value that is changed in place can escape an ORM's notice. */
function reportChanges({ maker, fields }: ObjectMapping, target: Expr, context: Context): Staged {
  const isInPlace = ({ mapping, mode }: Field): boolean => !!mapping && (mode !== 'replace' || updatesInPlace(mapping))
  return maker.kind === 'existing' && maker.trackedBy && fields.some(isInPlace)
    ? commitLater(helper(maker.trackedBy === 'mongoose' ? 'watchMixed' : 'watchAttributes', target), {
        ...context,
        hint: 'watched',
      })
    : NO_CHANGE
}

function lowerMerge(node: Of<'merge'>, input: Expr, place: UpdatePlace, outer: Context): Staged {
  const { program, create } = outer.lowering
  const context = { ...outer, current: undefined, target: undefined }
  const [element, item, merged] = [program.variable('element'), program.variable('item'), program.variable('merged')]
  const updated = lowerPatch(node.update, item, { current: element, write: (other) => [set(element, other)] }, context)
  const functions: Expr[] = [
    lambda([element], lowerValue(node.keyOfElement, element, context)),
    lambda([item], create(node.keyOfItem, item, context)),
    { kind: 'lambda', parameters: [element, item], body: deferred(updated, element) },
    lambda([item], create(node.create, item, context)),
  ]
  return {
    prepare: [declare(merged, helper('mergeBy', place.current!, input, ...functions, ...blameOf(node.blame)))],
    commit: place.write(asMerged(node, call(merged))),
  }
}
