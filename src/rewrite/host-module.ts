// What the text around the calls means for the generated code. All of it errs on the safe side.
import type { CallSyntax } from '../analyze/syntax.js'
import { Names } from '../emit/names.js'
import type { Host } from '../emit/preamble.js'

/** A member's name and an object's key, which no variable can clash with. */
const PROPERTY = /(?<!\.)\.[\w$]+|[{,]\s*[\w$]+(?=:)/g
const ES_STATEMENT =
  /(?:^|[;}])[^\S\n\r\u2028\u2029]*(?:import(?!\s*[(.]|\s+type\b|\s+[\w$]+\s*=)|export(?!\s*=|\s+(?:type|interface)\b))\b/m

export function hostOf(text: string, boundNames: ReadonlySet<string>): Host {
  return {
    names: new Names([...wordsOf(text), ...boundNames], '$'),
    boundNames,
    isCommonJs: /\brequire\s*\(/.test(text) && !ES_STATEMENT.test(text),
  }
}

/** The words that may name a variable or a type. */
export function wordsOf(code: string): string[] {
  return code.replace(PROPERTY, ' ').match(/[\w$]+/g) ?? []
}

/** False for a constant that is not exported and is only called or passed to `map`, `flatMap` or `then`: no config can name it. */
export function mayBeInherited({ name, start }: CallSyntax, text: string): boolean {
  const declaration = /(?<!export\s+)\bconst\s+([\w$]+)\s*(?::[^=;]*)?=\s*$/d.exec(
    text.slice(Math.max(0, start - 200), start),
  )
  if (!declaration || declaration[1] !== name) return true
  const word = name!.replaceAll('$', '\\$')
  const otherUse = new RegExp(`(?=${word})(?<![\\w$]|\\bconst\\s+|\\.(?:map|flatMap|then)\\()${word}(?![\\w$(])`)
  return otherUse.test(text)
}
