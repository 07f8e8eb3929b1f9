import type { Shape } from '../../types/shape.js'
import { membersOf, orUndefined, unionOf } from '../../types/shapes.js'
import { any, binary, constant, NOTHING, read } from '../../emit/build.js'
import type { Expr } from '../../emit/code.js'
import type { Pair } from '../site.js'
import { fillsTag, sourceFieldOf, summaryOf, tagsAmong, unitValue } from '../unions/tags.js'
import { narrowedView } from '../unions/views.js'

/** A member of the source, and a member of the target that it may update. */
export interface Couple {
  readonly member: Shape
  readonly partner: Shape
}

/** What a patch's tag says about one partner. */
export interface PatchTag {
  /** The tag is missing. */
  readonly isOpen: Expr
  /** The tag names the partner. */
  readonly isNamed: Expr
  /** The patch's type where the tests hold. */
  readonly named: Shape
  readonly namedOrOpen: Shape
}

/** Gives nothing for a patch that has no field for a tag of the target. */
export async function tagOf({ member, partner }: Couple, { value, target, site }: Pair): Promise<PatchTag | undefined> {
  if (member.kind !== 'object' || partner.kind !== 'object') return undefined
  const objects = membersOf(target).filter((each) => each.kind === 'object')
  for (const name of await tagsAmong(objects, site)) {
    const from = await sourceFieldOf(member, name, site)
    const wanted = (await summaryOf(partner, site)).get(name)?.units
    if (from === undefined || !wanted) continue
    const offered = (await summaryOf(member, site)).get(from)!.units
    const units = offered?.filter((unit) => wanted.some((each) => fillsTag(unit, each, name, site))) ?? wanted
    const given = read(value, from)
    return {
      isOpen: binary(given, '===', NOTHING),
      isNamed: any(units.map((unit) => binary(given, '===', constant(unitValue(unit))))),
      named: narrowedView(member, from, unionOf(units)),
      namedOrOpen: narrowedView(member, from, orUndefined(unionOf(units))),
    }
  }
  return undefined
}
