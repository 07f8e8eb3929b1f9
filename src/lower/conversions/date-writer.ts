// Compiles a date pattern into the code that writes it.
import { type DateField, type DatePattern, type Letter, mostDigitsOf } from '../../formats/date-pattern.js'
import { remember } from '../../support/collections.js'
import { array, binary, call, choice, constant, declare, global, helper, method, returns } from '../../emit/build.js'
import type { Expr, Statement } from '../../emit/code.js'
import { callShared, datePatternOf, type Job, joined, namesIn } from './conversion.js'

/** How one type of value tells the time. */
export interface Clock {
  readonly wall: (value: Expr, blame: readonly Expr[]) => Expr
  readonly offset: (value: Expr, wall: Expr) => Expr
}

/** What fields are cut from. */
interface Moment {
  readonly wall: Expr
  readonly offset: () => Expr
  /** Keeps a value in a variable, which later calls with the same name get too. */
  readonly named: (hint: string, value: Expr) => Expr
}

/** A text, or the codes of characters, which are joined faster. */
type Piece = Expr | Expr[]

export function writeByPattern(job: Job, clock: Clock): Expr {
  const body = (date: Expr, blame: readonly Expr[]): Statement[] => bodyOf(datePatternOf(job), clock, date, blame, job)
  return callShared(job, { hint: 'writeDate', parameter: 'date', body })
}

function bodyOf(pattern: DatePattern, clock: Clock, date: Expr, blame: readonly Expr[], job: Job): Statement[] {
  const bindings: Statement[] = []
  const variables = new Map<string, Expr>()
  const named = (hint: string, value: Expr): Expr =>
    remember(variables, hint, () => {
      const variable = job.program.variable(hint)
      bindings.push(declare(variable, value))
      return variable
    })
  const wall = named('wall', helper('withinYears', clock.wall(date, blame), date, ...blame))
  const moment: Moment = { wall, named, offset: () => named('offset', clock.offset(date, wall)) }
  const pieces = pattern.map((part) => (typeof part === 'string' ? part : fieldPiece(part, pattern, moment, job)))
  return [...bindings, returns(joinPieces(pieces))]
}

function fieldPiece(field: DateField, pattern: DatePattern, moment: Moment, job: Job): Piece {
  const { letter, count } = field
  if (letter === 'Z') return helper('writeOffset', moment.offset(), constant(2))
  if (letter === 'X') {
    const offset = moment.offset()
    return choice(binary(offset, '===', constant(0)), constant('Z'), helper('writeOffset', offset, constant(count)))
  }
  const number = numberOf(letter, moment)
  const most = mostDigitsOf(field)
  if (most === undefined) {
    const index = letter === 'M' ? binary(number, '-', constant(1)) : number
    return helper('nameAt', array(namesIn(pattern, field, job).map(constant)), index)
  }
  if (count === 2 && letter !== 'y' && most === 2) return [helper('tens', number), helper('ones', number)]
  if (count >= most)
    return Array.from({ length: count }, (_, at) => helper('ones', over(number, 10 ** (count - at - 1))))
  const text = call(global('String'), number)
  return count === 1 ? text : method(text, 'padStart', constant(count), constant('0'))
}

/** A field's value, or for a name its place among the names. */
function numberOf(letter: Exclude<Letter, 'X' | 'Z'>, { wall, named }: Moment): Expr {
  const day = (): Expr => named('yearMonthDay', helper('calendarDay', wall))
  const millis = (): Expr => named('millis', helper('millisOfDay', wall))
  switch (letter) {
    case 'y':
      return named('year', over(day(), 10_000))
    case 'M':
      return named('month', modulo(over(day(), 100), 100))
    case 'd':
      return named('day', modulo(day(), 100))
    case 'E':
      return helper('weekdayOf', wall)
    case 'H':
      return named('hour', over(millis(), 3_600_000))
    case 'h':
      return named('clockHour', binary(modulo(over(millis(), 3_600_000), 12), '||', constant(12)))
    case 'a':
      return over(millis(), 43_200_000)
    case 'm':
      return named('minute', modulo(over(millis(), 60_000), 60))
    case 's':
      return named('second', modulo(over(millis(), 1000), 60))
    case 'S':
      return named('milli', modulo(millis(), 1000))
  }
}

function over(whole: Expr, unit: number): Expr {
  return unit === 1 ? whole : binary(binary(whole, '/', constant(unit)), '|', constant(0))
}

function modulo(whole: Expr, base: number): Expr {
  return binary(whole, '%', constant(base))
}

/** Digits of a fixed width and the separators after them become one call of `String.fromCharCode`. */
function joinPieces(pieces: readonly (Piece | string)[]): Expr {
  const runs: Piece[] = []
  for (const [index, piece] of pieces.entries()) {
    const run = runs.at(-1)
    const isSeparator = typeof piece === 'string' && piece.length <= 2 && Array.isArray(pieces[index + 1])
    if (Array.isArray(run) && Array.isArray(piece)) run.push(...piece)
    else if (Array.isArray(run) && isSeparator) run.push(...piece.split('').map((each) => constant(each.charCodeAt(0))))
    else runs.push(typeof piece === 'string' ? constant(piece) : piece)
  }
  return joined(runs.map((run) => (Array.isArray(run) ? call(global('String', 'fromCharCode'), ...run) : run)))
}
