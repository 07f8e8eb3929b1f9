// The catalogue's messages about writing to a database.
import { type Advice, advise, settingOn, silencing } from './advice.js'
import type { Problem, Subject } from './diagnostic.js'
import { option, quote, rule, typed } from './wording.js'

export const lostNull = (subject: Subject): Problem => ({
  code: 'lossy-conversion',
  message: `${typed(subject)} does not get the null that its source may hold, so that null clears no column.`,
  ...advise(
    settingOn(subject, 'Write the null', { onNull: "'keep'" }),
    settingOn(subject, 'Or let it change nothing', { onNull: "'skip'" }),
  ),
})

export const lostNullOfParent = (subject: Subject): Problem => ({
  code: 'lossy-conversion',
  message: `${subject.label} is left out where its source is null, so that null clears nothing.`,
  ...advise(`Say what null gives:  ${rule(subject, '(source) => …')}`, silencing('Or accept it', 'lossy-conversion')),
})

/** The rule for the key has to go, or it would still write into the related row. */
function pointing(subject: Subject, key: string, from: string): Advice {
  const settings = { from: quote(from), reference: quote(key) }
  const advice = settingOn(subject, 'To point at another row', settings)
  return { ...advice, change: { kind: 'swap', key: `${subject.path}.${key}`, path: subject.path, settings } }
}

export const guessedReference = (subject: Subject, key: string, from: string): Problem => ({
  code: 'guessed-member',
  message: `${subject.label}.${key} is written into the object that is there, which changes the key of that related row.`,
  ...advise(pointing(subject, key, from), silencing('If the key itself is to change', 'guessed-member')),
})

export const referenceNeedsMore = (subject: Subject, key: string, parameter: string): Problem => ({
  code: 'cannot-construct',
  message: `${typed(subject)} cannot be made from its ${key} alone, since its constructor needs ${parameter}.`,
  fix: `Let your data layer make the reference:  ${option(subject, 'using: (key) => …')}`,
})

export const uncheckedBrand = (subject: Subject): Problem => ({
  code: 'no-conversion',
  message: `${typed(subject)} has a brand, which no built-in check can confirm.`,
  fix: `Check it:  ${option(subject, "check: (value) => … || 'must be …'")}\nOr convert it:  ${option(subject, 'using: …')}`,
})
