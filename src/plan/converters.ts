import type { Definition, Usable } from '../config/model.js'
import { ambiguousConverter } from '../diagnostics/value-problems.js'
import { bestOf, isDefined, mapTogether, uniqueBy } from '../support/collections.js'
import type { Shape, Signature } from '../types/shape.js'
import { isTop, known, present, primitiveOf, signaturesOf } from '../types/shapes.js'
import { read } from '../emit/build.js'
import { fit, isTargetClass, parameterAt, settledShape, valueOf, valueParameters } from './calls.js'
import { isAsSpecific, isSubclass } from './compare.js'
import type { Expr } from '../emit/code.js'
import { pairKey, report, type Site } from './site.js'

/** One signature of a function, a method or a mapper that the config lists. */
export interface Converter {
  readonly usable: Usable
  readonly name: string
  /** Missing for an inverse, which has to be planned here. */
  readonly callee: Expr | undefined
  readonly isMethod: boolean
  readonly signature: Signature
  readonly role: 'converter' | 'updater' | 'factory'
  /** Equal for the overloads of one function. */
  readonly identity: string
}

/** A converter whose type parameters are bound for one pair. */
export interface Match extends Converter {
  readonly takes: Shape
  readonly gives: Shape
}

export function convertersOf(usables: readonly Usable[], site: Site): Promise<Converter[]> {
  return site.planner.memo(`converters ${site.planner.numberOf(usables)}`, async () => {
    const all = (await mapTogether(usables, (usable) => expand(usable, site))).flat()
    const byRank = all.toSorted((a, b) => a.usable.rank - b.usable.rank)
    return uniqueBy(byRank, ({ identity, overload }) => `${identity} ${overload}`)
  })
}

export async function expand(usable: Usable, site: Site): Promise<(Converter & { overload: number })[]> {
  const identity = await usable.identity()
  const describe = (signatures: readonly Signature[], callee: Expr | undefined, method?: string) =>
    signatures.map((signature, overload) => ({
      usable,
      name: method === undefined ? usable.name : `${usable.name}.${method}`,
      callee,
      isMethod: method !== undefined,
      signature,
      role: roleOf(signature, site),
      identity: `${identity}.${method}`,
      overload,
    }))
  if (!usable.given) {
    const definition = await usable.definition()
    return definition ? describe([signatureOf(definition)], undefined) : []
  }
  const shape = await usable.given.shape()
  const owner = valueOf(usable.given)
  const own = await signaturesOf(shape)
  if (own.length > 0 || shape.kind !== 'object') return describe(own, owner)
  // What a service inherits from the platform, such as `listenerCount`, is not meant for mapping.
  const methods = await mapTogether(
    (await shape.members()).properties,
    async ({ name, shape: method, optional, isFromPlatform }) =>
      optional || isFromPlatform ? [] : describe(await signaturesOf(await method()), read(owner, name), name),
  )
  return methods.flat()
}

function signatureOf({ source, target }: Definition): Signature {
  const parameters = [{ name: 'source', shape: source, arity: 'required' as const }]
  return { parameters, result: known(target), typeParameters: known([]), isGeneric: false, isUpdater: false }
}

function roleOf(signature: Signature, site: Site): Converter['role'] {
  const [first, second] = valueParameters(signature)
  const takesOnlyContext = first && !second && first.shape.id === site.scope.definition.context?.id
  return signature.isUpdater ? 'updater' : !first || takesOnlyContext ? 'factory' : 'converter'
}

/** Binds a converter to a source, and says what it takes and gives. */
export async function match(
  converter: Converter,
  source: Shape | undefined,
  target: Shape,
  site: Site,
): Promise<Match | undefined> {
  const needsClass = converter.signature.parameters.some(isTargetClass)
  if (needsClass && (target.kind !== 'object' || !target.classSide)) return undefined
  const args = converter.role === 'updater' ? [target, source!] : source ? [source] : []
  const signature = await fit(converter.signature, args, target, site)
  if (!signature) return undefined
  return { ...converter, signature, ...(await sidesOf({ ...converter, signature })) }
}

export async function sidesOf({ signature, role }: Converter): Promise<{ takes: Shape; gives: Shape }> {
  const gives = present(await settledShape(await signature.result()))
  return { takes: present(parameterAt(signature, role === 'updater' ? 1 : 0)?.shape ?? gives), gives }
}

/** The entries of `uses` with this role that fit the pair best. More than one is a tie. */
export function bestUses(
  role: Converter['role'],
  source: Shape | undefined,
  target: Shape,
  site: Site,
): Promise<Match[]> | undefined {
  const { uses } = site
  if (uses.length === 0 || site.mutesUses) return undefined
  const key = `${role} ${site.planner.numberOf(uses)} ${pairKey({ source: source ?? target, target })}`
  return site.planner.memo(key, async () => {
    const listed = (await convertersOf(uses, site)).filter((converter) => converter.role === role)
    const matches = await mapTogether(listed, async (converter) => {
      const found = await match(converter, source, target, site)
      const applies = found && (await delivers(found, target, site)) && !isForNarrowerTarget(found, source, target)
      return applies ? found : undefined
    })
    return mostSpecific(matches.filter(isDefined), source, target, site)
  })
}

/** A result of `any` or `void` says nothing of what a function is for. */
export async function delivers({ role, gives }: Match, target: Shape, site: Site): Promise<boolean> {
  if (gives.kind === 'never' || isTop(gives) || isTop(target)) return false
  // A factory's result is written to and handed out whole, so a wider plain object will not do.
  if (role === 'factory' && gives.id !== target.id && !(await isImplementation(gives, target))) return false
  return role === 'updater' || site.planner.types.isAssignable(gives, target)
}

/** What makes a brand or an enum of text is meant for those targets, and not for every plain text field. */
function isForNarrowerTarget({ gives }: Match, source: Shape | undefined, target: Shape): boolean {
  const from = source && primitiveOf(source)
  if (!from || target.kind !== 'primitive' || target.refined || gives.id === target.id) return false
  return gives.kind === 'primitive' || from === target.primitive
}

async function isImplementation(made: Shape, target: Shape): Promise<boolean> {
  if (made.kind !== 'object' || target.kind !== 'object' || !made.classSide) return false
  if (target.classSide) return isSubclass(made, target)
  return (await target.members()).properties.some(({ role }) => role === 'method')
}

export async function mostSpecific(
  matches: readonly Match[],
  source: Shape | undefined,
  target: Shape,
  site: Site,
): Promise<Match[]> {
  const exactness = ({ takes, gives, signature }: Match): number =>
    signature.isGeneric ? 0 : +(takes.id === source?.id) + +(gives.id === target.id)
  const stages: ((a: Match, b: Match) => Promise<boolean>)[] = [
    async (a, b) => exactness(a) === 2 && exactness(b) < 2,
    async (a, b) => !a.signature.isGeneric && b.signature.isGeneric,
    async (a, b) => a.takes.id === source?.id && b.takes.id !== source.id,
    async (a, b) => source !== undefined && isAsSpecific(a.takes, b.takes, site),
    async (a, b) => a.gives.id === target.id && b.gives.id !== target.id,
    async (a, b) => a.usable.rank < b.usable.rank,
  ]
  let best = uniqueBy(matches, ({ identity }) => identity)
  for (const beats of stages) if (best.length > 1) best = await bestOf(best, beats)
  return best
}

/** The winner. A tie is reported, and then the first stands in. */
export async function sole(
  matches: readonly Match[] | undefined,
  sides: { source: Shape; target: Shape; site: Site },
): Promise<Match | undefined> {
  if (matches && matches.length > 1) {
    await report(sides, (subject) =>
      ambiguousConverter(
        subject,
        matches.map(({ name }) => name),
      ),
    )
  }
  return matches?.[0]
}
