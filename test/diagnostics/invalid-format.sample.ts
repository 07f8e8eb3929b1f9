import { defineMapper } from 'mapwright'
import type { Temporal } from 'temporal-polyfill'

// error invalid-format: has YYYY, which is the year that a week belongs to. Write:  dateFormat: 'yyyy-MM-dd'
defineMapper<Date, string>({ dateFormat: 'YYYY-MM-DD' })
// error invalid-format: has DD, which is the day of the year. Write:  dateFormat: "'Day' dd"
defineMapper<string, Date>({ dateFormat: "'Day' DD" })
// error invalid-format: dateFormat: "yyyy-MM-dd'T'HH"
defineMapper<Date, string>({ dateFormat: 'yyyy-MM-ddTHH' })
// error invalid-format: has the letter z, which is not supported
defineMapper<Date, string>({ dateFormat: 'HH:mm z' })
// error invalid-format: has a quote that is not closed
defineMapper<Date, string>({ dateFormat: "h o'clock" })
// error invalid-format: repeats X too often
defineMapper<Date, string>({ dateFormat: 'HH XXXX' })
// error invalid-format: has no part of a date in it
defineMapper<Date, string>({ dateFormat: '' })
defineMapper<Date, string>({ dateFormat: 'yyyyMd' })
// error invalid-format: two numbers of varying width touch
defineMapper<string, Date>({ dateFormat: 'yyyyMd' })
// error invalid-format: has H, which a Temporal.PlainDate has no value for
defineMapper<Temporal.PlainDate, string>({ dateFormat: 'yyyy HH' })
// error invalid-format: has no d, which a Temporal.PlainDate needs
defineMapper<string, Temporal.PlainDate>({ dateFormat: 'yyyy-MM' })

// error invalid-format: has no # or 0
defineMapper<number, string>({ numberFormat: 'abc' })
// error invalid-format: has a misplaced , or .
defineMapper<number, string>({ numberFormat: '#.##0,00' })
// error invalid-format: has a # where only 0 can stand
defineMapper<number, string>({ numberFormat: '0#.#0' })
// error invalid-format: Put text that holds these in single quotes
defineMapper<number, string>({ numberFormat: 'Rs. 0' })
// error invalid-format: has an E with no 0 after it
defineMapper<number, string>({ numberFormat: '0EUR' })
// error invalid-format: no currency is known
defineMapper<string, number>({ numberFormat: '¤0' })
// error invalid-format: has more than one %
defineMapper<number, string>({ numberFormat: '0%%' })
// error invalid-format: has more than one ;
defineMapper<number, string>({ numberFormat: '0;(0);0' })
// error invalid-format: is refused by Intl.NumberFormat
defineMapper<number, string>({ numberFormat: { style: 'currency' } })
// error invalid-format: can only write. Give it a pattern:  fields: { price: { numberFormat: '#,##0.00' } }
defineMapper<{ price: string }, { price: number }>({ numberFormat: { style: 'percent' } })
