export function fail(value: unknown, owner: string, field: string, expected: string): never {
  const error = new Error(`Cannot map ${field ? `${owner}.${field}` : owner}: expected ${expected}.`)
  throw Object.assign(error, { name: 'MappingError', field, value })
}

export function tooDeep(value: unknown, owner: string, field: string): never {
  return fail(value, owner, field, "data within maxDepth. If it has cycles, set cycles: 'preserve'")
}

export function rethrow(error: unknown, value: unknown, owner: string): never {
  if (error instanceof Error && /^(?:Maximum call stack size|too much recursion)/.test(error.message))
    tooDeep(value, owner, '')
  throw error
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

export function isMappingError(
  error: unknown,
): error is Error & { name: 'MappingError'; field: string; value: unknown } {
  return error instanceof Error && error.name === 'MappingError'
}
