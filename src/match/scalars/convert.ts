import { invalidFormat } from '../../diagnostics/config-problems.js'
import { intlCannotRead, unconvertibleLiteral } from '../../diagnostics/conversion-problems.js'
import { fallibleConversion, lossyConversion } from '../../diagnostics/value-problems.js'
import { checkNumberFormat } from '../../formats/checks.js'
import { type DatePattern, fieldsOf, flawForReading, hasAnyOf, parseDatePattern } from '../../formats/date-pattern.js'
import { parseNumberPattern } from '../../formats/number-pattern.js'
import { type Flaw, isFlaw } from '../../formats/pattern.js'
import { PLAIN, temporalTypeOf } from '../../formats/temporal.js'
import { bytesKindOf, sourceKindOf, targetKindOf } from '../../model/classify.js'
import { isEnum, literalsOf } from '../../model/tags.js'
import { primitiveOf } from '../../types/shapes.js'
import { referenceTo, unreachable } from '../converters/calls.js'
import { describeValue } from '../enums/members.js'
import { isFallbackOnly, otherwiseOf } from '../enums/options.js'
import { blaming, type Describe, faultAt, refuse } from '../faults.js'
import type { Conversion, Mapping } from '../mapping.js'
import { noting, obeying, sidesOf } from '../nodes.js'
import { isTurnedOff, type Pair, type Strategy } from '../pair.js'
import { conversionBetween, type ConversionFacts } from './conversion-table.js'

/** The built-in conversions between single values. */
export const convertScalar: Strategy = (pair) => {
  const { source, target } = pair
  const encoded = byEncoding(pair)
  if (encoded) return encoded
  const to = isTurnedOff(pair, 'conversions') ? undefined : targetKindOf(target)
  const from = to && sourceKindOf(source)
  const facts = from && source.id !== target.id ? conversionBetween(from, to) : undefined
  return from && facts ? convertBy(facts, from, to, pair) : undefined
}

/** Text in an `encoding` is a kind of scalar of its own, as in "hex to Buffer". */
function byEncoding(pair: Pair): Mapping | undefined {
  const { source, target, rules } = pair
  const { encoding } = rules.own
  if (!encoding || encoding.value === 'json') return undefined
  const [from, to] = [bytesKindOf(source), bytesKindOf(target)]
  if (from && target.id === 'string') return obeying(convertBy({}, from, encoding.value, pair), encoding)
  if (!to || primitiveOf(source) !== 'string') return undefined
  return obeying(convertBy({ isFallible: true }, encoding.value, to, pair), encoding)
}

function convertBy(facts: ConversionFacts, from: string, to: string, pair: Pair): Mapping {
  const { source, target, rules, position } = pair
  const { locale, timeZone } = rules.settings
  const format = facts.format && rules.settings[facts.format]
  const type = facts.needsClass ? referenceTo(target, pair) : undefined
  if (facts.needsClass && !type) return refuse(pair, unreachable(target))
  const conversion: Conversion = {
    from,
    to,
    type,
    ...(format && { [format.name]: format.value }),
    locale: locale?.value ?? 'en-US',
    timeZone: timeZone?.value ?? 'UTC',
    blame: position.blame,
  }
  const otherwise = isFallbackOnly(pair) ? otherwiseOf(pair) : undefined
  const flaw = flawIn(conversion)
  if (flaw) return refuse(blaming(format, pair), flaw)
  const problem = otherwise ? undefined : refusedLiteral(conversion, pair)
  if (problem) return refuse(pair, problem)
  // Literals have been tried just now, so they never throw.
  const mayThrow = facts.isFallible && !isEnum(source) && !otherwise
  const converted = obeying(
    noting<Mapping>(
      { kind: 'convert', ...sidesOf(pair), conversion },
      mayThrow ? faultAt(pair, fallibleConversion) : undefined,
      facts.isLossy ? faultAt(pair, lossyConversion) : undefined,
    ),
    format,
    facts.format === 'epoch' ? undefined : format && locale,
    facts.needsZone || conversion.dateFormat !== undefined ? timeZone : undefined,
  )
  return otherwise ? { kind: 'recover', ...sidesOf(pair), mapping: converted, otherwise } : converted
}

/** What keeps the format from serving this conversion. */
function flawIn({ from, to, dateFormat, numberFormat }: Conversion): Describe | undefined {
  const describe = (option: string, written: string, flaw: Flaw | undefined): Describe | undefined =>
    flaw && (() => invalidFormat(option, written, flaw.reason, flaw.fix))
  if (dateFormat !== undefined) {
    const pattern = parseDatePattern(dateFormat)
    return describe(
      'dateFormat',
      dateFormat,
      isFlaw(pattern) ? pattern : to === 'string' ? flawForWriting(pattern, from) : flawForMaking(pattern, to),
    )
  }
  if (typeof numberFormat === 'string') {
    const pattern = parseNumberPattern(numberFormat)
    return describe('numberFormat', numberFormat, isFlaw(pattern) ? pattern : undefined)
  }
  if (numberFormat && to !== 'string') return intlCannotRead
  const problem = numberFormat && checkNumberFormat('numberFormat', numberFormat)
  return problem && (() => problem)
}

function flawForWriting(pattern: DatePattern, kind: string): Flaw | undefined {
  const letters = PLAIN[temporalTypeOf(kind) ?? '']?.letters
  const lacking = fieldsOf(pattern).find(({ letter }) => letters?.includes(letter) === false)
  const fix = `Give this field a dateFormat of its own, with the letters ${letters?.split('').join(' ')}.`
  return lacking && { reason: `has ${lacking.letter}, which a ${kind} has no value for`, fix }
}

function flawForMaking(pattern: DatePattern, kind: string): Flaw | undefined {
  const lacking = PLAIN[temporalTypeOf(kind) ?? '']?.needs.find((letters) => !hasAnyOf(pattern, letters))
  if (!lacking) return flawForReading(pattern)
  return {
    reason: `has no ${lacking[0]}, which a ${kind} needs`,
    fix: 'Give this field a dateFormat of its own that has it.',
  }
}

/** A constant, a default or a literal type is tried at build time, so one that does not convert fails the build. */
function refusedLiteral(conversion: Conversion, { source, input, matcher }: Pair): Describe | undefined {
  // Every literal can be written as text.
  const literals = input.constant ? [input.constant] : conversion.to === 'string' ? [] : literalsOf(source)
  for (const { value } of literals) {
    const expected = value === undefined || value === null ? undefined : matcher.refusalOf(conversion, value)
    if (expected !== undefined)
      return (subject) => unconvertibleLiteral(subject, describeValue(value), expected, !!input.constant)
  }
  return undefined
}
