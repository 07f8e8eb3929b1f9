import { impliedOption, type Rule } from '../../config/config.js'
import type { PlacedRule } from '../../config/rule-tree.js'
import { classify, hasBehaviour } from '../../model/classify.js'
import { type ReadableMember, readableFields, readableMembers } from '../../model/readable-members.js'
import { groupBy } from '../../support/collections.js'
import { capitalize, decapitalize, looseName } from '../../support/names.js'
import type { Shape } from '../../types/shape.js'
import { present } from '../../types/shapes.js'
import { obeying } from '../nodes.js'
import type { Pair } from '../pair.js'
import { lookUp } from './look-up.js'
import { type Sourced, step } from './steps.js'

const DEEPEST_FLATTENING = 6

/** The objects whose fields match by name. */
export interface Holders {
  readonly own: Sourced
  readonly spread: readonly Sourced[]
}

/** Every source that a target field's name leads to, at the first stage that finds any. More than one is a tie. */
export function findByName(name: string, wanted: Shape, { own, spread }: Holders, pair: Pair): Sourced[] {
  const { model } = pair.matcher
  const { naming, flatten } = pair.rules.settings
  const isData = (member: ReadableMember): boolean =>
    !member.isMethod || /^(?:is|has)[A-Z]/.test(member.name) || classify(present(wanted), model) === 'function'
  const among = (holders: readonly Sourced[], find: (shape: Shape) => (ReadableMember | undefined)[]): Sourced[] =>
    holders.flatMap((holder) =>
      find(present(holder.value.shape)).flatMap((member) =>
        member && isData(member) ? step(holder, member, pair, holder === own) : [],
      ),
    )
  const exact = (shape: Shape): (ReadableMember | undefined)[] => [readableMembers(shape, model).get(name)]
  const loose = (shape: Shape): ReadableMember[] => {
    const all = alike(name, shape, pair)
    // `first_name` is nearer to `firstName` than `First Name` is.
    const nearest = all.filter((each) => /\s/.test(each.name) === /\s/.test(name))
    return nearest.length > 0 ? nearest : all
  }
  const lookedUp = (shape: Shape): (ReadableMember | undefined)[] => [lookUp(shape, name, wanted, pair)]
  const by = (found: Sourced[], ...rules: (Rule | undefined)[]): Sourced[] =>
    found.map((each) => ({ ...each, value: obeying(each.value, ...rules) }))
  const stages = [
    () => among([own], exact),
    () => among(spread, exact),
    ...(naming?.value === 'loose'
      ? [() => by(among([own], loose), naming), () => by(among(spread, loose), naming)]
      : []),
    ...(flatten?.value ? [() => by(flattened(name, own, pair, 0), flatten, naming)] : []),
    () => among([own], lookedUp),
    () => among(spread, lookedUp),
  ]
  for (const stage of stages) {
    const found = stage()
    if (found.length > 0) return found
  }
  return []
}

/** The members whose names are this one under `naming: 'loose'`. */
function alike(name: string, shape: Shape, { matcher: { model } }: Pair): ReadableMember[] {
  const index = model.cached(`loose names ${shape.id}`, () =>
    groupBy(readableMembers(shape, model).values(), (member) => looseName(member.name)),
  )
  return index.get(looseName(name)) ?? []
}

/** What is left of `name` after the word or words `prefix`, as `Name` is of `customerName`. */
function afterPrefix(name: string, prefix: string, pair: Pair): string[] {
  const isLoose = pair.rules.settings.naming?.value === 'loose'
  return [...name.matchAll(isLoose ? /(?<=[^\s_-])(?:[\s_-]+|(?=[A-Z]))/g : /(?<=[^_-])(?:[_-]+|(?=[A-Z]))/g)]
    .filter(({ index }) => isSameName(name.slice(0, index), prefix, pair))
    .map((cut) => name.slice(cut.index + cut[0].length))
}

function isSameName(a: string, b: string, { rules }: Pair): boolean {
  return rules.settings.naming?.value === 'loose' ? looseName(a) === looseName(b) : a === b || a === capitalize(b)
}

function flattened(name: string, holder: Sourced, pair: Pair, depth: number): Sourced[] {
  if (depth > DEEPEST_FLATTENING) return []
  const starts = [...name.matchAll(/[\sA-Z_-]|$/g)].map(({ index }) => name.slice(0, index))
  const members = new Set(starts.flatMap((start) => alike(start, present(holder.value.shape), pair)))
  // A tie is listed in the order of the declaration.
  const declared = members.size > 1 ? readableMembers(present(holder.value.shape), pair.matcher.model) : undefined
  return (declared ? [...declared.values()].filter((member) => members.has(member)) : [...members])
    .filter(({ isMethod }) => !isMethod)
    .flatMap((member) => {
      const isWhole = depth > 0 && isSameName(name, member.name, pair)
      const rests = afterPrefix(name, member.name, pair)
      if (!isWhole && rests.length === 0) return []
      const next = step(holder, member, pair, depth === 0)
      return [...(isWhole ? [next] : []), ...rests.flatMap((rest) => flattened(rest, next, pair, depth + 1))]
    })
}

/** Rules that build a nested object from flat fields, as `customer.name` from `customerName`. */
export function unflatten(name: string, wanted: Shape, source: Sourced, pair: Pair): PlacedRule[] {
  const { model } = pair.matcher
  const sources = new Map<string, string[]>()
  const place = (rest: string, target: Shape, above: string, from: string, depth: number): void => {
    const isNested = target.kind === 'object' && (target.classSide ?? !hasBehaviour(target, model))
    if (!isNested || depth > DEEPEST_FLATTENING) return
    for (const field of readableFields(target, model)) {
      const key = above + field.name
      if (isSameName(rest, field.name, pair) || decapitalize(rest) === field.name)
        sources.set(key, [...(sources.get(key) ?? []), from])
      for (const deeper of afterPrefix(rest, field.name, pair))
        place(deeper, present(field.shape()), `${key}.`, from, depth + 1)
    }
  }
  for (const member of readableFields(source.value.shape, model))
    for (const rest of afterPrefix(member.name, name, pair)) place(rest, present(wanted), '', member.name, 0)
  return [...sources].map(([key, [from, ...rivals]]) => {
    const options = {
      from: impliedOption('from', from!),
      rivals: rivals.length > 0 ? impliedOption('rivals', rivals) : undefined,
    }
    return { key, options, base: source.path, origin: 'mapper', layer: 0, tier: -1 }
  })
}
