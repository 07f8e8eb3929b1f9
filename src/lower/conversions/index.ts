import type { Literal } from '../../analyze/syntax.js'
import { constant, construct, global } from '../../emit/build.js'
import type { Expr } from '../../emit/code.js'
import type { Conversion } from '../../match/mapping.js'
import { blameOf } from '../context.js'
import { Program } from '../program.js'
import { convertBytes } from './bytes.js'
import { convertDate } from './dates.js'
import { convertDecimal } from './decimals.js'
import { evaluate, type Outcome } from './evaluate.js'
import { convertLibraryValue } from './libraries.js'
import { convertByNumberFormat } from './number-format.js'
import { convertPrimitive } from './primitives.js'
import { convertTemporal } from './temporal.js'

function codeOf(conversion: Conversion, value: Expr, program: Program): Expr {
  const job = { ...conversion, value, blame: blameOf(conversion.blame), program }
  return (convertByNumberFormat(job) ??
    convertPrimitive(job) ??
    convertDate(job) ??
    convertTemporal(job) ??
    convertBytes(job) ??
    convertLibraryValue(job) ??
    convertDecimal(job))!
}

function outcomeOf(conversion: Conversion, value: Literal): Outcome | undefined {
  const program = new Program()
  const code = codeOf(conversion, constant(value), program)
  program.writeAll()
  return evaluate(code, program)
}

/** A constant is converted at build time, where its result can be written out. */
export function lowerConversion(conversion: Conversion, input: Expr, program: Program): Expr {
  // The machine that builds may be in another zone than the one that runs the code.
  const isKnown = input.kind === 'constant' && conversion.timeZone !== 'local'
  const outcome = isKnown ? outcomeOf(conversion, input.value) : undefined
  if (outcome && 'value' in outcome) {
    const { value } = outcome
    if (value instanceof Date) return construct(global('Date'), constant(value.getTime()))
    if (typeof value !== 'object') return constant(value as Literal)
  }
  return codeOf(conversion, input, program)
}

/** What the conversion's `MappingError` would say that it expected, if it refuses this value. */
export function refusalOf(conversion: Conversion, value: Literal): string | undefined {
  const outcome = outcomeOf(conversion, value)
  return outcome && 'expected' in outcome ? outcome.expected : undefined
}
