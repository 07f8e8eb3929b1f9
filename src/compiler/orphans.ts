// An import or a constant that only a config used is unused once the call is gone, which `noUnusedLocals` rejects.
import type MagicString from 'magic-string'
import { bindingKey } from '../analyze/bindings.js'
import { type Parsed, type SyntaxNode, walk } from '../analyze/parse.js'
import { remember } from '../support/collections.js'
import type { Span } from '../support/place.js'

type Identifier = Parameters<typeof bindingKey>[0]

interface Node extends SyntaxNode {
  readonly id?: Identifier
  readonly identifier?: Identifier
  readonly local?: Identifier
  readonly source?: { readonly value: string }
  readonly specifiers?: readonly Node[]
  readonly declarations?: readonly Node[]
}

/** A name's declaration, which can go without a trace. */
interface Removable extends Span {
  readonly name: Identifier
  /** The import that it is a part of. */
  readonly statement?: Node
}

const DECLARES = /^(?:Ts(?:Interface|TypeAlias|Enum)|Function)Declaration$/
const RUNS_CODE = /^(?:Call|New|Await|Yield|Assignment|Update|TaggedTemplate|Class)Expression$/

/** Removes what only the `gone` spans used, unless the generated code `mentions` it. Gives the spans that it removed. */
export function removeOrphans(
  parsed: Parsed,
  gone: readonly Span[],
  mentions: ReadonlySet<string>,
  output: MagicString,
): Span[] {
  const { uses, removables } = survey(parsed)
  const removed: Removable[] = []
  const isOrphan = (each: Removable): boolean => {
    const outside = (uses.get(bindingKey(each.name)) ?? []).filter((at) => !covers([each], at))
    const isLeft = (at: number): boolean => !covers(gone, at) && !covers(removed, at)
    return outside.length > 0 && !outside.some(isLeft) && isLeft(each.start) && !mentions.has(each.name.value)
  }
  for (let next = removables.find(isOrphan); next; next = removables.find(isOrphan)) removed.push(next)

  for (const statement of new Set(removed.flatMap((each) => each.statement ?? []))) {
    const kept = statement.specifiers!.filter((each) => !covers(removed, parsed.spanOf(each).start))
    if (kept.length > 0) keepSpecifiers(statement, kept, parsed, output)
    else removeStatement(parsed.spanOf(statement), parsed.text, output)
  }
  for (const each of removed) if (!each.statement) removeStatement(each, parsed.text, output)
  return removed
}

export function covers(spans: readonly Span[], offset: number): boolean {
  return spans.some(({ start, end }) => offset >= start && offset < end)
}

/** Takes its line and its doc comment along, if it has the line to itself. */
export function removeStatement({ start, end }: Span, text: string, output: MagicString): void {
  const lineStart = text.lastIndexOf('\n', start - 1) + 1
  const rest = /^[ \t]*(?:\/\/.*)?\r?\n/.exec(text.slice(end))?.[0]
  if (rest === undefined || text.slice(lineStart, start).trim() !== '') return void output.update(start, end, '')
  const comment = /[ \t]*\/\*\*(?:(?!\*\/|\/\*\*|@)[^])*\*\/\r?\n$/.exec(text.slice(Math.max(0, lineStart - 500), lineStart))
  output.update(lineStart - (comment?.[0].length ?? 0), end + rest.length, '')
}

function survey({ module, spanOf }: Parsed): { uses: Map<string, number[]>; removables: Removable[] } {
  const uses = new Map<string, number[]>()
  const removables: Removable[] = []
  walk(module, (node: Node, ancestors) => {
    if (node.type === 'Identifier')
      remember(uses, bindingKey(node as Identifier), (): number[] => []).push(spanOf(node).start)
    if (node.type === 'ImportDeclaration' && node.source!.value !== 'mapwright')
      removables.push(...node.specifiers!.map((each) => ({ ...spanOf(each), name: each.local!, statement: node })))
    const isStatement = /^(?:Module|BlockStatement|FunctionBody)$/.test(ancestors.at(-1)?.type ?? '')
    const name = isStatement ? nameDeclaredBy(node) : undefined
    if (name) removables.push({ ...spanOf(node), name })
  })
  return { uses, removables }
}

function nameDeclaredBy(node: Node): Identifier | undefined {
  if (DECLARES.test(node.type)) return node.id ?? node.identifier
  const [only, ...more] = node.type === 'VariableDeclaration' ? node.declarations! : []
  return only?.id?.type === 'Identifier' && more.length === 0 && !runsCode(only) ? only.id : undefined
}

function runsCode(root: Node): boolean {
  let runs = false
  walk(root, ({ type }, ancestors) => {
    runs ||= RUNS_CODE.test(type) && !ancestors.some((each) => /Function|Method/.test(each.type))
  })
  return runs
}

function keepSpecifiers(statement: Node, kept: readonly Node[], { text, spanOf }: Parsed, output: MagicString): void {
  const textOf = (node: Node): string => text.slice(spanOf(node).start, spanOf(node).end)
  const named = kept.filter(({ type }) => type === 'ImportSpecifier').map(textOf)
  const whole = kept.filter(({ type }) => type !== 'ImportSpecifier').map(textOf)
  const clause = [...whole, ...(named.length > 0 ? [`{ ${named.join(', ')} }`] : [])].join(', ')
  const keyword = (statement as { typeOnly?: boolean }).typeOnly ? 'import type' : 'import'
  output.update(spanOf(statement).start, spanOf(statement.source!).start, `${keyword} ${clause} from `)
}
