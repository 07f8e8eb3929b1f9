import { StreamLanguage } from '@codemirror/language'

const TOKENS: readonly (readonly [RegExp, string | null])[] = [
  [/^'(?:\\.|[^'\\])*'|^"(?:\\.|[^"\\])*"/, 'string'],
  [/^\/\/.*/, 'comment'],
  [/^[\w$]+(?=:)/, 'propertyName'],
  [/^-?\d[\w.+-]*/, 'number'],
  [/^(?:true|false|null|undefined|NaN)\b/, 'atom'],
  [/^[\w$]+/, 'typeName'],
  [/^./s, null],
]

/** Colours what `formatValue` prints, which is not quite JavaScript. */
export const VALUE = StreamLanguage.define({
  token: (stream) => TOKENS.find(([pattern]) => stream.match(pattern))![1],
})
