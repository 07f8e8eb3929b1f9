import type { Draft } from './drafts.ts'

export interface Example extends Draft {
  readonly id: string
  readonly title: string
  readonly summary: string
}

const FILES = import.meta.glob<string>('../examples/*', { query: '?raw', import: 'default', eager: true })

/** `ID.input.txt` is the input of the module's last mapper, and `ID.NAME.input.txt` that of another. */
function example(id: string, title: string, summary: string): Example {
  const source = FILES[`../examples/${id}.ts`]!
  const otherInputs = Object.entries(FILES).flatMap(([path, text]) => {
    const [, owner, mapper] = /([\w-]+)\.(\w+)\.input\.txt$/.exec(path) ?? []
    return owner === id ? [[mapper!, text.trimEnd()] as const] : []
  })
  return { id, title, summary, source, input: FILES[`../examples/${id}.input.txt`]!.trimEnd(), otherInputs }
}

export const EXAMPLES: readonly Example[] = [
  example('rename', 'Rename a field', 'Fields with the same name need no rule. Edit anything, and the rest follows.'),
  example('nested', 'Nested objects', 'Every level is rebuilt, so the password hash cannot ride along.'),
  example('snake-case', 'snake_case rows', 'One option matches names across cases, and defaults fill the gaps.'),
  example('computed', 'Computed fields', 'A rule can be a function, a constant, or a converter of several fields.'),
  example('conversions', 'Dates and numbers', 'The types choose each conversion. Patterns compile to plain code.'),
  example('bad-input', 'Bad input', "Text that does not fit throws a MappingError. Change the age to '42'."),
  example('mistakes', 'Mistakes at build time', 'A missing source or a stray null fails the build. Try the fixes.'),
  example('enums', 'Enums and unions', 'Members pair up by name or by tag, and none can be forgotten.'),
  example('collections', 'Sets and maps', 'Collections convert to one another, along with what they hold.'),
  example('classes', 'Class instances', 'A class target is built through its own constructor and setters.'),
  example('inverse', 'There and back', 'inverseOf turns paths and formats round, so each is written once.'),
  example('async', 'Async, with a context', 'Functions may return promises, which are awaited together.'),
  example('patch', 'PATCH an entity', 'A missing field is left alone, null clears, and nested objects stay in place.'),
  example('immutable', 'Immutable update', 'The old state is left alone, and the new one shares what did not change.'),
  example(
    'parser',
    'A parser and its issues',
    'A parser trusts nothing, and lists every problem. Mend them one by one.',
  ),
  example('form', 'A form', 'Text becomes numbers, dates and lists, and a blank field counts as absent.'),
  example('blank', 'Blank page', 'Paste your own types. Your work is kept in this browser.'),
]
