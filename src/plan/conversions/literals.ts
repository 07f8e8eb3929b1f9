// A constant, a default or a literal type is converted at build time, so one that cannot be fails the build.
import { unconvertibleLiteral } from '../../diagnostics/conversion-problems.js'
import { quote } from '../../diagnostics/wording.js'
import type { LiteralValue } from '../../types/shape.js'
import { constant, construct, global } from '../../emit/build.js'
import { literalsOf } from '../enum-members.js'
import type { Expr } from '../../emit/code.js'
import { type Pair, report } from '../site.js'
import { evaluate, type Outcome } from './evaluate.js'
import { firstConversion } from './index.js'

/** Gives what replaces the conversion: a constant's result, or the stand-in for a value that was refused. */
export async function convertEarly(pair: Pair, from: string, to: string): Promise<Expr | undefined> {
  const isConstant = pair.value.kind === 'constant'
  // Every literal can be written as text.
  if (to === 'string' && !isConstant) return undefined
  for (const literal of literalValuesOf(pair)) {
    const outcome = await outcomeOf(literal, pair, from, to)
    if (!outcome) continue
    const written = typeof literal === 'string' ? quote(literal) : String(literal)
    if ('expected' in outcome)
      return report(pair, (subject) => unconvertibleLiteral(subject, written, outcome.expected))
    if (isConstant) return spelled(outcome.value)
  }
  return undefined
}

function literalValuesOf({ value, source }: Pair): LiteralValue[] {
  const values = value.kind === 'constant' ? [value.value] : literalsOf(source).map((member) => member.value)
  return values.filter((each) => each !== undefined && each !== null)
}

async function outcomeOf(literal: LiteralValue, pair: Pair, from: string, to: string): Promise<Outcome | undefined> {
  const site = { ...pair.site, findings: [] }
  const plan = await firstConversion({ ...pair, value: constant(literal), site }, from, to)
  return plan && evaluate(plan, site.planner)
}

function spelled(value: unknown): Expr | undefined {
  if (value instanceof Date) return construct(global('Date'), constant(value.getTime()))
  return typeof value === 'object' ? undefined : constant(value as LiteralValue)
}
