// The mappers beside this file import no value class: they know them only through these types.
import type { Decimal } from 'decimal.js'
import type { Temporal } from 'temporal-polyfill'

export interface Times {
  instant: Temporal.Instant
  zoned: Temporal.ZonedDateTime
  dateTime: Temporal.PlainDateTime
  date: Temporal.PlainDate
  time: Temporal.PlainTime
  yearMonth: Temporal.PlainYearMonth
  monthDay: Temporal.PlainMonthDay
}

export type Duration = Temporal.Duration

export type Money = Decimal
