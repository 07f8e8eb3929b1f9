// The types with no parts. Each has its text on both sides, the zod schema that gives the target, and inputs that fit.
import { z } from 'zod'

export const DECLARATIONS = `
enum Color { Red = 'red', Green = 'green' }
enum Level { Low, High = 5 }`

// zod refuses the infinities, which TypeScript counts as numbers.
const number = z.union([z.number(), z.literal([Infinity, -Infinity])])
const isoText = z.union([z.iso.datetime({ offset: true }), z.iso.date()]).transform((text) => new Date(text))
const date = z.union([z.date(), isoText])
const wholeText = z.string().regex(/^-?\d+$/)
const bigint = z.union([z.bigint(), z.union([z.int(), wholeText]).transform(BigInt)])
const ISO_TEXTS = ['2024-02-29T10:20:30.456Z', '1970-01-01T00:00:00Z', '2024-01-05', '2024-01-05T10:00:00+02:00']

const leaf = (source, schema, values, target = source) => ({ source, target, schema, values })

export const PLAIN = [
  leaf('string', z.string(), ['', 'text', '5']),
  leaf('number', number, [0, -1.5, 7, Infinity]),
  leaf('boolean', z.boolean(), [true, false]),
  leaf('true', z.literal(true), [true]),
  leaf("'a' | 'b' | 3", z.literal(['a', 'b', 3]), ['a', 'b', 3]),
  leaf('string | number', z.union([z.string(), number]), ['x', 1]),
  leaf('Color', z.enum({ Red: 'red', Green: 'green' }), ['red', 'green']),
  leaf('Level', z.enum({ Low: 0, High: 5 }), [0, 5]),
  leaf('`o-${number}`', z.templateLiteral(['o-', z.number()]), ['o-1', 'o--2.5']),
  leaf("`${'x' | 'y'}:${string}`", z.templateLiteral([z.enum(['x', 'y']), ':', z.string()]), ['x:', 'y:z']),
  leaf('Date', date, [new Date(0), ...ISO_TEXTS]),
  leaf('bigint', bigint, [5n, '-12345678901234567890', 7]),
]

export const CONVERTED = [
  leaf('string', wholeText.transform(Number), ['5', '-12'], 'number'),
  leaf('string', wholeText.transform(BigInt), ['5', '-12'], 'bigint'),
  leaf('string', isoText, ISO_TEXTS, 'Date'),
  leaf('string', z.enum(['red', 'green']), ['red', 'green'], "'red' | 'green'"),
  leaf('number', number.transform(String), [0, 1.5], 'string'),
  leaf('bigint', bigint.transform(String), [5n, '6'], 'string'),
  leaf(
    'Date',
    date.transform((each) => each.toISOString()),
    [new Date(0), ...ISO_TEXTS],
    'string',
  ),
]

/** What takes the place of a value that is damaged. */
export const ODD = [
  [undefined, null, true, 0, 3, 1.5, NaN, 5n, Symbol('odd')],
  ['', 'a', 'Red', '5', 'o-', 'o-x', '2023-02-29', '2024-01-05T25:00:00Z'],
  [[], [null], [[]], {}, { length: 1 }, Object.create(null), () => 1],
  [new Date(0), new Date(NaN), new Set([null]), new Map([['k', null]])],
].flat()
