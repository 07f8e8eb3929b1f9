// Nothing imports these at run time. The build takes each function's text, and a module gets those that it calls.
// So a helper is a top-level function that refers to nothing but globals and other helpers.
import * as bytes from './bytes.js'
import * as calendar from './calendar.js'
import * as checks from './checks.js'
import * as collections from './collections.js'
import * as datePatterns from './date-patterns.js'
import * as dates from './dates.js'
import * as errors from './errors.js'
import * as formReading from './form-reading.js'
import * as formWriting from './form-writing.js'
import * as kinds from './kinds.js'
import * as libraries from './libraries.js'
import * as names from './names.js'
import * as numberPatterns from './number-patterns.js'
import * as numbers from './numbers.js'
import * as parsing from './parsing.js'
import * as projections from './projections.js'
import * as sharing from './sharing.js'
import * as streams from './streams.js'
import * as temporal from './temporal.js'
import * as texts from './texts.js'
import * as updates from './updates.js'

export const HELPERS = {
  ...bytes,
  ...calendar,
  ...checks,
  ...collections,
  ...datePatterns,
  ...dates,
  ...errors,
  ...formReading,
  ...formWriting,
  ...kinds,
  ...libraries,
  ...names,
  ...numberPatterns,
  ...numbers,
  ...parsing,
  ...projections,
  ...sharing,
  ...streams,
  ...temporal,
  ...texts,
  ...updates,
}

export type HelperName = keyof typeof HELPERS
