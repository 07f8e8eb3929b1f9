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
