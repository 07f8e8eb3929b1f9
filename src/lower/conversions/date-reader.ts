// Compiles a date pattern into a regular expression and the code that checks what it captures.
import { quote } from '../../diagnostics/wording.js'
import {
  type DateField,
  type DatePattern,
  fieldsOf,
  isShortYear,
  type Letter,
  mostDigitsOf,
} from '../../formats/date-pattern.js'
import { spellingsOf } from '../../formats/locales.js'
import { escapeForRegExp, shapeOfText, shapeOfWhole } from '../../formats/pattern.js'
import {
  all,
  array,
  binary,
  call,
  choice,
  constant,
  declare,
  global,
  helper,
  method,
  not,
  read,
  returns,
} from '../../emit/build.js'
import type { Expr, Statement } from '../../emit/code.js'
import { callShared, datePatternOf, type Job, namesIn, zoneOffsetsOf } from './conversion.js'

/** How one type of value is made from what was read. */
export interface DateMaker {
  /** The year for a pattern that has none. */
  readonly year?: number
  /** It takes the wall time as written, where others take the epoch time. */
  readonly isPlain?: boolean
  readonly make: (time: Expr) => Expr
}

const OFFSET_SHAPES = [String.raw`\d\d`, String.raw`\d{4}`, String.raw`\d\d:\d\d`].map(
  (digits) => `[+\u2212-]${digits}`,
)

export function readByPattern(job: Job, maker: DateMaker): Expr {
  return callShared(job, {
    hint: 'readDate',
    parameter: 'text',
    body: (text, blame) => {
      const refusal = helper('fail', text, ...blame, constant(`a date in the format ${quote(job.dateFormat!)}`))
      return bodyOf(datePatternOf(job), maker, text, refusal, job)
    },
  })
}

function bodyOf(pattern: DatePattern, maker: DateMaker, text: Expr, refusal: Expr, job: Job): Statement[] {
  const [parts, wall, time] = [
    job.program.variable('parts'),
    job.program.variable('wall'),
    job.program.variable('time'),
  ]
  const { values, agreements } = capturesOf(pattern, parts, job)
  const { y: year = constant(maker.year ?? 1970), M: month = constant(1), d: day = constant(1), X: offset } = values
  const hour = values.H ?? (values.h ? undefined : values.a && binary(values.a, '*', constant(12)))
  const clockHour = values.h && helper('hourOfDay', values.h, values.a ?? constant(0))
  const clock = [hour ?? clockHour, values.m, values.s, values.S]
  while (clock.length > 0 && !clock.at(-1)) clock.pop()
  const [offsetAt] = maker.isPlain ? [] : zoneOffsetsOf(job)
  const exact = offset ? binary(wall, '-', offset) : offsetAt && helper('timeInZone', wall, offsetAt)
  const checks = [
    not(call(global('Number', 'isNaN'), exact ? time : wall)),
    ...(fieldsOf(pattern).some((field) => field.letter === 'y' && !isShortYear(field))
      ? [binary(year, '>', constant(0))]
      : []),
    ...agreements,
    ...crossChecks(values, wall),
  ]
  return [
    declare(parts, binary(method(shapeOf(pattern, job), 'exec', text), '??', refusal)),
    declare(wall, helper('wallTime', year, month, day, ...clock.map((each) => each ?? constant(0)))),
    ...(exact ? [declare(time, exact)] : []),
    returns(choice(all(checks), maker.make(exact && !maker.isPlain ? time : wall), refusal)),
  ]
}

type Values = Partial<Record<Letter, Expr>>

/** The value of each letter, and the tests that a letter which comes twice says the same. */
function capturesOf(pattern: DatePattern, parts: Expr, job: Job): { values: Values; agreements: Expr[] } {
  const values: Values = {}
  const agreements: Expr[] = []
  const hasShortYear = fieldsOf(pattern).some(isShortYear)
  for (const [index, field] of fieldsOf(pattern).entries()) {
    const value = valueOf(field, read(parts, index + 1), pattern, job)
    const letter = field.letter === 'Z' ? 'X' : field.letter
    const earlier = values[letter]
    const compared = (each: Expr): Expr => (letter === 'y' && hasShortYear ? binary(each, '%', constant(100)) : each)
    if (earlier) agreements.push(binary(compared(earlier), '===', compared(value)))
    if (!earlier || !isShortYear(field)) values[letter] = value
  }
  return { values, agreements }
}

/** A weekday has to be that of the date, and an hour has to lie in its half of the day. */
function crossChecks({ y, M, d, E, H, h, a }: Values, wall: Expr): Expr[] {
  const equal = (left: Expr, right: Expr): Expr => binary(left, '===', right)
  const checks = [
    y && M && d && E && equal(helper('weekdayOf', wall), E),
    H && a && equal(choice(binary(H, '<', constant(12)), constant(0), constant(1)), a),
    H && h && equal(binary(H, '%', constant(12)), helper('hourOfDay', h, constant(0))),
  ]
  return checks.filter((check) => check !== undefined)
}

function valueOf(field: DateField, text: Expr, pattern: DatePattern, job: Job): Expr {
  if (field.letter === 'X' || field.letter === 'Z') return helper('readOffset', text)
  if (field.letter === 'y' && field.count === 1) return helper('typedYear', text)
  if (mostDigitsOf(field) !== undefined) {
    const number: Expr = { kind: 'unary', operator: '+', operand: text }
    return isShortYear(field) ? helper('fullYear', number) : number
  }
  const names = namesIn(pattern, field, job)
  const spellings = spellingsOf(names, job.locale).map((name) => constant(name.toLowerCase()))
  const found = method(array(spellings), 'indexOf', method(text, 'toLowerCase'))
  const index = spellings.length > names.length ? binary(found, '%', constant(names.length)) : found
  return field.letter === 'M' ? binary(index, '+', constant(1)) : index
}

/** One group for each field. Names may have any letter case. */
function shapeOf(pattern: DatePattern, job: Job): Expr {
  const source = pattern.map((part) =>
    typeof part === 'string' ? shapeOfText(part) : `(${fieldShape(part, pattern, job)})`,
  )
  const hasNames = fieldsOf(pattern).some((field) => mostDigitsOf(field) === undefined && !'XZ'.includes(field.letter))
  return { kind: 'pattern', source: shapeOfWhole([source.join('')]), flags: hasNames ? 'i' : '' }
}

function fieldShape(field: DateField, pattern: DatePattern, job: Job): string {
  const { letter, count } = field
  if (letter === 'X') return `Z|${OFFSET_SHAPES[count - 1]}`
  if (letter === 'Z') return `GMT|UTC|${OFFSET_SHAPES[1]}`
  const most = mostDigitsOf(field)
  if (most === undefined)
    return [...new Set(spellingsOf(namesIn(pattern, field, job), job.locale))].map(escapeForRegExp).join('|')
  return count < most ? `\\d{${count},${most}}` : `${'0'.repeat(count - most)}\\d{${most}}`
}
