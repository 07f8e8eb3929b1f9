export function fail(value: unknown, owner: string, field: string, expected: string): never {
  const error = new Error(`Cannot map ${field ? `${owner}.${field}` : owner}: expected ${expected}.`)
  throw Object.assign(error, { name: 'MappingError', field, value })
}

export function tooDeep(value: unknown, owner: string, field: string): never {
  return fail(value, owner, field, "data within maxDepth. If it has cycles, set cycles: 'preserve'")
}

/** A stack overflow on shallow data comes from the user's own function, and is passed on as it is. */
export function rethrow(error: any, value: unknown, owner: string): never {
  if (/^(?:Maximum call stack size|too much recursion)/.test(error?.message) && isDeep(value)) tooDeep(value, owner, '')
  throw error
}

/** Whether a value has a cycle or over 200 levels. It does not recurse, since the stack may be nearly full. */
export function isDeep(value: unknown): boolean {
  const pending: [item: any, depth: number][] = [[value, 0]]
  const path: unknown[] = []
  const seen = new Set<unknown>()
  while (pending.length > 0 && seen.size < 1e6) {
    const [item, depth] = pending.pop()!
    if (typeof item !== 'object' || !item || ArrayBuffer.isView(item)) continue
    path.length = depth
    if (depth > 200 || path.includes(item)) return true
    if (seen.size === seen.add(item).size) continue
    path.push(item)
    try {
      const parts = item.size && Symbol.iterator in item ? item : Object.values(item)
      for (const part of parts) pending.push([part, depth + 1])
    } catch {
      // A getter's error must not replace the one that is being examined.
    }
  }
  return false
}

/** The depth guard of async mappers. Other branches keep running after one throws, so the first repeat in a cycle fails them all. */
export function descend(above: any, source: unknown, routine: number, most: number, owner: string, field: string): any {
  const call = above?.call ?? { hasFailed: false }
  const depth = above ? above.depth + 1 : 1
  for (let step = above; step && source !== undefined; step = step.above) {
    if (step.source === source && step.routine === routine) call.hasFailed = true
  }
  if ((call.hasFailed ||= depth > most)) tooDeep(source, owner, field)
  return { above, source, routine, depth, call }
}

export function isMappingError(error: unknown): error is Error & {
  name: 'MappingError'
  field: string
  value: unknown
  issues?: readonly { readonly path: readonly (string | number)[]; readonly message: string }[]
} {
  // An error of another realm is no instance of this one's `Error`.
  const isError = error instanceof Error || Object.prototype.toString.call(error) === '[object Error]'
  return isError && (error as Error).name === 'MappingError'
}

/** Gives `undefined` where the conversion refuses its value. */
export function unlessRefused<Result>(convert: () => Result): Result | undefined {
  try {
    return convert()
  } catch (error) {
    if (isMappingError(error)) return undefined
    throw error
  }
}
