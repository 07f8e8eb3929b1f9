// A parser collects its problems in one list, `issues`. That list also stands in for each value that has failed, so
// that later steps can pass over it. An issue's path is built from the inside out, as the calls return.
import { put } from './collections.js'
import { isoTime, jsonTime } from './dates.js'
import { isDeep, isMappingError } from './errors.js'

export function parser(run: (input: any, issues: any) => any, owner: string): any {
  const safe = (input: unknown): any => {
    const found: any[] = []
    const value = run(input, found)
    if (found.length === 0) return { value }
    if (found.length > 100) found.length = 100
    return { issues: found.map(({ path, message }) => ({ path: fromOutside(path), message })) }
  }
  const parse = (input: unknown): any => {
    const { value, issues } = safe(input)
    if (!issues) return value
    const [{ path, message }] = issues
    const more = issues.length > 1 ? ` (and ${issues.length - 1} more)` : ''
    const kind = /^\[object (Promise|Response|Request)]/.exec(Object.prototype.toString.call(input))?.[1]
    const hint = kind ? ` The input is a ${kind}: await ${kind === 'Promise' ? 'it' : 'its json()'} first.` : ''
    const error = new Error(`Cannot map ${[owner, ...path].join('.')}: ${message}${more}.${hint}`)
    throw Object.assign(error, { name: 'MappingError', field: '', value: input, issues })
  }
  return Object.assign(parse, { safe, '~standard': { version: 1, vendor: 'mapwright', validate: safe } })
}

/** Turns a path round. A `null` steps out of an object, for a rule that reads the one around it. */
export function fromOutside(keys: readonly unknown[]): any[] {
  if (keys.length === 1 && keys[0] !== null) return keys as any[]
  const path = []
  for (let at = keys.length - 1; at >= 0; at--)
    if (keys[at] === null) path.pop()
    else path.push(keys[at])
  return path
}

/** A recursive parser gives up on input that is too deep by throwing its list, or when the stack is full. */
export function withinDepth(run: (input: any, issues: any) => any): (input: any, issues: any) => any {
  return (input, issues) => {
    try {
      return run(input, issues)
    } catch (error: any) {
      const isOverflow = /^(?:Maximum call stack size|too much recursion)/.test(error?.message) && isDeep(input)
      if (error !== issues && !isOverflow) throw error
      issues.length = 0
      return refuse(issues, 'expected data that is nested less deeply')
    }
  }
}

export function refuse(issues: any[], message: string, ...keys: unknown[]): any {
  issues.push({ path: keys.length > 1 ? keys.reverse() : keys, message })
  return issues
}

/** Gives `value`, after noting that the issues from `start` on lie under this key. */
export function under(issues: any[], start: number, value: any, key: unknown): any {
  for (let at = start; at < issues.length; at++) issues[at].path.push(key)
  return value
}

/** As `under`, for a value whose own keys are none of the input's. */
export function onlyAt(issues: any[], start: number, value: any, ...keys: unknown[]): any {
  for (const issue of issues.slice(start)) issue.path = [...keys].reverse()
  return value
}

/** Unlike `map`, it sees holes, and stops at 100 issues. `first` is the index of the first item in the input. */
export function eachItem(issues: any[], items: readonly any[], map: (item: any) => any, first = 0): any[] {
  const results = []
  for (let index = 0; index < items.length && issues.length < 100; index++) {
    const start = issues.length
    results.push(map(items[index]))
    if (issues.length > start) under(issues, start, undefined, (items as any).sentAs?.[index] ?? first + index)
  }
  return results
}

/** A record with the same keys. It is several times faster than going through its entries. */
export function eachValue(issues: any[], record: any, map: (value: any) => any): any {
  const result: any = {}
  for (const key of Object.keys(record)) {
    if (issues.length >= 100) break
    const value = under(issues, issues.length, map(record[key]), key)
    if (key === '__proto__') put(result, key, value)
    else result[key] = value
  }
  return result
}

export function eachEntry(issues: any[], entries: Iterable<any>, map: (entry: any) => any): any[] {
  const results: any[] = []
  for (const entry of entries) {
    if (issues.length >= 100) break
    const start = issues.length
    const [key, value] = entry === issues ? [issues] : map(entry)
    results.push(key === issues ? ['', issues] : [key, value])
    if (issues.length > start)
      under(issues, start, undefined, /^[sn]/.test(typeof entry[0]) ? entry[0] : results.length - 1)
  }
  return results
}

/** Whether no failed value lies anywhere in these, so that they can go to a function of the user's. */
export function areSound(issues: any, ...values: unknown[]): boolean {
  if (issues.length === 0 || issues.length >= 100) return issues.length === 0
  const known: Map<unknown, boolean> = (issues.known ??= new Map([[issues, false]]))
  return values.every((value) => {
    if (typeof value !== 'object') return true
    const parts = new Set([value])
    for (const part of parts) {
      if (known.get(part) === false) return !known.set(value, false)
      if (typeof part !== 'object' || !part || known.has(part) || ArrayBuffer.isView(part)) continue
      for (const inner of part instanceof Set || part instanceof Map ? part : Object.values(part)) parts.add(inner)
    }
    for (const part of parts) if (typeof part === 'object') known.set(part, true)
    return true
  })
}

/** Runs generated code that throws for a value that does not fit, and makes issues of that. */
export function caught(issues: any[], run: () => any, ...keys: unknown[]): any {
  try {
    return run()
  } catch (error) {
    if (!isMappingError(error)) throw error
    const { message, field } = error
    const expected = message.slice(message.indexOf(`${field}: `) + field.length + 2, -1)
    const { issues: found = [{ path: [], message: expected }] } = error as any
    for (const issue of found) refuse(issues, issue.message, ...keys, ...issue.path)
    return issues
  }
}

/** The first candidate with no issue, or else the issues of the one that lacks the fewest keys and has the fewest. */
export function firstSound(issues: any[], value: unknown, candidates: readonly ((value: any) => any)[]): any {
  const start = issues.length
  const tried: any[][] = []
  for (const candidate of candidates) {
    const result = candidate(value)
    if (issues.length === start) return result
    tried.push(issues.splice(start))
  }
  const distances = tried.map((own) => own.length + 1000 * own.filter(({ path }) => lacksKey(value, path)).length)
  issues.push(...tried[distances.indexOf(Math.min(...distances))]!)
  return issues
}

/** Whether the outermost name on an issue's path is missing from the value. Indexes before it are followed. */
export function lacksKey(value: any, path: readonly any[]): boolean {
  for (let at = path.length - 1; at >= 0; at--) {
    value = value?.[path[at]]
    if (typeof path[at] !== 'number') return value === undefined
  }
  return false
}

/** In a recursive union each level would try all the levels below it again, so what a value gave is remembered. */
export function firstSoundOnce(
  issues: any,
  value: unknown,
  candidates: readonly ((value: any) => any)[],
  union: number,
): any {
  // With a full list nothing is checked, so any value would be remembered as sound.
  if (issues.length >= 100) return issues
  const tried: Map<unknown, any> = (issues[`tried${union}`] ??= new Map())
  if (!tried.has(value)) {
    const start = issues.length
    const result = firstSound(issues, value, candidates)
    const [first] = issues.slice(start, start + 1)
    tried.set(value, { result, message: first?.message, path: first?.path.slice(-100).reverse() })
    return result
  }
  const { result, message, path } = tried.get(value)
  return path ? refuse(issues, message, ...path) : result
}

export function orElse(issues: any[], start: number, value: unknown, otherwise: () => any): any {
  if (issues.length === start) return value
  issues.length = start
  return otherwise()
}

/** As `readIso`, without the cost of an exception. */
export function isoDate(text: string, offsetAt?: (time: number) => number): Date | undefined {
  const time = jsonTime(text) || (text.length > 1000 ? NaN : isoTime(text.trim(), offsetAt))
  return Math.abs(time) <= 864e13 ? new Date(time) : undefined
}
