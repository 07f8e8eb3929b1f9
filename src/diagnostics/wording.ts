import type { Subject } from './subject.js'

export function quote(text: string): string {
  return `'${JSON.stringify(text).slice(1, -1).replaceAll('\\"', '"').replaceAll("'", "\\'")}'`
}

export function keyOf(name: string): string {
  if (name === '__proto__') return `[${quote(name)}]`
  return /^[A-Za-z_$][\w$]*$/.test(name) ? name : quote(name)
}

/** A rule that can be pasted into the config. */
export function rule({ path }: Subject, written: string): string {
  return `fields: { ${keyOf(path)}: ${written} }`
}

/** Options that can be pasted: on the field, or on the mapper when the subject is its own result. */
export function option(subject: Subject, written: string): string {
  const placed = subject.part === 'key' ? `keys: { ${written} }` : written
  return subject.path === '' ? placed : rule(subject, `{ ${placed} }`)
}

/** The subject and its type, for the start of a sentence. */
export function typed({ label, targetType, part }: Subject): string {
  const named = part ? `Each ${part} of ${label.replace(/^The /, 'the ')}` : label
  return named === targetType ? named : `${named} (${targetType})`
}

/** The same, for the middle of a sentence. */
export function place(subject: Subject): string {
  return typed(subject)
    .replace(/^The /, 'the ')
    .replace(/^Each /, 'each ')
}

export function listOf(items: readonly string[], conjunction = 'and'): string {
  const shown = items.length > 8 ? [...items.slice(0, 7), `${items.length - 7} more`] : items
  return shown.length < 2 ? shown.join('') : `${shown.slice(0, -1).join(', ')} ${conjunction} ${shown.at(-1)}`
}

const LONGEST_TYPE = 64

/** Whether a type's text is whole, and short enough to be read. */
export function isBrief(type: string, times = 1): boolean {
  return type.length <= LONGEST_TYPE * times && !/…|\.\.\.(?![\w$([{])/.test(type)
}

/** Cuts a type's text after a whole member, and closes its brackets: `{ id: string; … }`. */
export function shortened(type: string, longest = LONGEST_TYPE): string {
  if (type.length <= longest) return type
  const head = type.slice(0, longest)
  const kept = /^.*[;,|&] /s.exec(head)?.[0] ?? head
  const open: string[] = []
  for (const [mark] of kept.matchAll(/"[^"]*"|=>|[{}()[\]<>]/g)) {
    if (mark in CLOSERS) open.unshift(CLOSERS[mark]!)
    else if (mark.length === 1) open.shift()
  }
  return `${kept}…${open.join('')}`
}

const CLOSERS: Readonly<Record<string, string>> = { '{': ' }', '(': ')', '[': ']', '<': '>' }

/** A function from the subject's source to its target, with its body left open. */
export function signature({ sourceCode, targetCode }: Subject, parameter: string): string {
  return `(${parameter}: ${sourceCode ?? 'Source'})${targetCode ? `: ${targetCode}` : ''} => …`
}
