// The changes to a call itself: its function, and its type arguments.
import { analyze } from '../analyze/analyze.js'
import type { CallSite } from '../config/config-value.js'
import type { Edit } from '../diagnostics/diagnostic.js'
import { isName } from './merge.js'
import { insert, replace } from './text-edits.js'

const [SYNC, ASYNC] = ['defineMapper', 'defineAsyncMapper']

export function asyncEdits({ call: { callee, kind }, text, file }: CallSite): Edit[] | undefined {
  if (kind !== 'mapper') return undefined
  const written = text.slice(callee.start, callee.end)
  if (written.endsWith(`.${SYNC}`)) return [replace({ start: callee.end - SYNC.length, end: callee.end }, ASYNC)]
  const { packageImports, boundNames } = analyze(text, file)
  const bindings = packageImports.flatMap((statement) =>
    statement.bindings.flatMap((binding) => (statement.isExport || binding.typeOnly ? [] : { ...binding, statement })),
  )
  const known = bindings.find(({ imported }) => imported === ASYNC)
  if (known) return [replace(callee, known.local)]
  const old = bindings.find(({ imported, local }) => imported === SYNC && local === written)
  const found = old && /\bdefineMapper\b(?:\s+as\s+[\w$]+)?/.exec(text.slice(old.statement.start, old.statement.end))
  if (!found || boundNames.has(ASYNC)) return undefined
  const start = old.statement.start + found.index
  const imported =
    old.uses.length > 1 ? insert(start, `${ASYNC}, `) : replace({ start, end: start + found[0].length }, ASYNC)
  return [imported, replace(callee, ASYNC)]
}

/** `type` is the context that `owner` needs. If the module cannot name that, it is taken from `owner`. */
export function contextEdits(type: string, owner: string, { call, text, file }: CallSite): Edit[] | undefined {
  if (call.typeArguments.length !== 2) return undefined
  const { boundNames } = analyze(text, file)
  const isWritable =
    !/\.\.\.|…/.test(type) && (type.match(/\b[A-Z][\w$]*/g) ?? []).every((name) => boundNames.has(name))
  const isFunction = isName(owner) && call.slots.some(({ start, end }) => text.slice(start, end) === owner)
  const code = isWritable ? type : isFunction ? `Parameters<typeof ${owner}>[1]` : undefined
  return code === undefined ? undefined : [insert(call.typeArguments[1]!.end, `, ${code}`)]
}
