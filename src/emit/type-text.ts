import { literal } from './text.js'

/** Whether an index or a parameter list can follow without parentheses. */
function isTight(type: string): boolean {
  let outline = type.replace(/'(?:\\.|[^'\\])*'|"(?:\\.|[^"\\])*"/g, '').replaceAll('=>', '=')
  for (let before = ''; before !== outline;) {
    before = outline
    outline = outline.replace(/<[^<>]*>|\[[^[\]]*\]|\{[^{}]*\}|\([^()]*\)/g, '')
  }
  return /^[\w$.]*$/.test(outline)
}

export function fieldType(type: string, key: string | number): string {
  return `${isTight(type) ? type : `(${type})`}[${literal(key)}]`
}

export function elementType(type: string): string {
  if (!isTight(type)) return `(${type})[number]`
  return /^(.+)\[\]$/s.exec(type)?.[1] ?? `${type}[number]`
}

export function presentType(type: string): string {
  const written = type.replace(/(?:\s*\|\s*(?:null|undefined))+$/, '')
  if (written !== type && isTight(written)) return written
  return type.startsWith('NonNullable<') && type.endsWith('>') ? type : `NonNullable<${type}>`
}
