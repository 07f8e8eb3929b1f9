import { fallibleConversion } from '../../diagnostics/value-problems.js'
import type { HelperName } from '../../runtime/index.js'
import { helper } from '../build.js'
import type { Expr } from '../plan.js'
import { blameOf, type Pair, report } from '../site.js'

/** Gives nothing if it is not about these two kinds of value. */
export type Conversion = (pair: Pair, from: string, to: string) => Promise<Expr | undefined>

/** Calls a helper that takes the value, then `args`, then the names for its `MappingError`. */
export async function checked(pair: Pair, name: HelperName, ...args: Expr[]): Promise<Expr> {
  await report(pair, fallibleConversion)
  return helper(name, pair.value, ...args, ...blameOf(pair.site))
}
