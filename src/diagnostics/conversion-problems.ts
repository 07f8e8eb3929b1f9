// The catalogue's messages about built-in conversions.
import type { Problem, Subject } from './diagnostic.js'
import { option } from './wording.js'

export const intlCannotRead = (subject: Subject): Problem => ({
  code: 'invalid-format',
  message: `${subject.label} (${subject.targetType}) is read from text, but Intl options as numberFormat can only write.`,
  fix: `Give it a pattern:  ${option(subject, "numberFormat: '#,##0.00'")}`,
})

export const unconvertibleLiteral = (
  subject: Subject,
  written: string,
  expected: string,
  isConstant: boolean,
): Problem => ({
  code: 'no-conversion',
  message: `${subject.label} (${subject.targetType}) cannot be made from ${written}: expected ${expected}`,
  fix: isConstant
    ? 'Change that value.'
    : `Change that value, or convert it:  ${option(subject, 'using: (value) => …')}`,
})
