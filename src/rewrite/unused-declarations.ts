// An import or a constant that only a config used is unused once the call is gone, which `noUnusedLocals` rejects.
import type MagicString from 'magic-string'
import { type Parsed, type SyntaxNode, walk } from '../analyze/parse.js'
import type { Span } from '../support/place.js'
import type { Identifier, TypedModule } from './typed-module.js'

interface Node extends SyntaxNode {
  readonly id?: Identifier
  readonly identifier?: Identifier
  readonly local?: Identifier
  readonly source?: { readonly value: string }
  readonly specifiers?: readonly Node[]
  readonly declarations?: readonly Node[]
}

/** A declaration that can be removed without changing what the module does. */
interface Removable extends Span {
  readonly name: Identifier
  /** The import that it is a part of. */
  readonly statement?: Node
}

const DECLARES = /^(?:Ts(?:Interface|TypeAlias|Enum)|Function)Declaration$/
const RUNS_CODE = /^(?:Call|New|Await|Yield|Assignment|Update|TaggedTemplate|Class)Expression$/

/** A call that is about to be replaced. */
export interface Replacement extends Span {
  /** The parts of it that go. */
  readonly gaps: readonly Span[]
  /** The module's names that its code uses. */
  readonly mentions: readonly string[]
}

/** Removes what only the calls' configs used, and gives the spans that it removed. */
export function removeUnusedDeclarations(
  module: TypedModule,
  calls: readonly Replacement[],
  output: MagicString,
): Span[] {
  const { parsed } = module
  const removables = removablesOf(parsed, calls)
  const gaps = calls.flatMap((call) => call.gaps)
  const removed: Removable[] = []
  const isLeft = (at: number): boolean => !covers(gaps, at) && !covers(removed, at)
  const isUnused = (each: Removable): boolean => {
    const outside = module.usesOf(each.name).filter((at) => !covers([each], at))
    if (outside.length === 0 || outside.some(isLeft) || !isLeft(each.start)) return false
    return !calls.some(({ start, mentions }) => mentions.includes(each.name.value) && !covers(removed, start))
  }
  for (let count = -1; count < removed.length;) {
    count = removed.length
    for (const each of removables) if (isUnused(each)) removed.push(each)
  }

  for (const statement of new Set(removed.flatMap((each) => each.statement ?? []))) {
    const kept = statement.specifiers!.filter((each) => !covers(removed, parsed.spanOf(each).start))
    if (kept.length > 0) keepSpecifiers(statement, kept, parsed, output)
    else removeStatement(parsed.spanOf(statement), parsed.text, output)
  }
  const isInner = (each: Span): boolean => removed.some((outer) => outer !== each && covers([outer], each.start))
  for (const each of removed) if (!each.statement && !isInner(each)) removeStatement(each, parsed.text, output)
  return removed
}

export function covers(spans: readonly Span[], offset: number): boolean {
  return spans.some(({ start, end }) => offset >= start && offset < end)
}

/**
 * What has to replace a removed statement that ends here. Without a semicolon, a next statement such as `(run)()` would
 * continue the previous one, and a string such as `'use client'` could become a directive.
 */
export function separatorAt(end: number, text: string): string {
  const spaceAndComments = /(?:\s+|\/\/.*|\/\*[^]*?\*\/)*/y
  spaceAndComments.lastIndex = end
  const next = text.charAt(end + spaceAndComments.exec(text)![0].length)
  return /[([{`+\-/<.'"]/.test(next) ? ';' : ''
}

/** Also removes the statement's line and doc comment, if nothing else is on that line. */
export function removeStatement({ start, end }: Span, text: string, output: MagicString): void {
  const lineStart = text.lastIndexOf('\n', start - 1) + 1
  const rest = /^[ \t]*(?:\/\/.*)?\r?\n/.exec(text.slice(end))?.[0]
  const separator = separatorAt(end, text)
  if (separator || rest === undefined || text.slice(lineStart, start).trim() !== '')
    return void output.update(start, end, separator)
  const comment = /[ \t]*\/\*\*(?:(?!\*\/|\/\*\*|@)[^])*\*\/\r?\n$/.exec(
    text.slice(Math.max(0, lineStart - 500), lineStart),
  )
  output.update(lineStart - (comment?.[0].length ?? 0), end + rest.length, '')
}

function removablesOf({ module, spanOf }: Parsed, calls: readonly Span[]): Removable[] {
  const removables: Removable[] = []
  const isReplaced = (node: object): boolean => {
    const { start, end } = spanOf(node)
    return calls.some((call) => call.start === start && call.end === end)
  }
  walk(module, (node: Node, ancestors) => {
    if (node.type === 'ImportDeclaration' && node.source!.value !== 'mapwright')
      removables.push(...node.specifiers!.map((each) => ({ ...spanOf(each), name: each.local!, statement: node })))
    const isStatement = /^(?:Module|BlockStatement|FunctionBody)$/.test(ancestors.at(-1)?.type ?? '')
    const name = isStatement ? nameDeclaredBy(node, isReplaced) : undefined
    if (name) removables.push({ ...spanOf(node), name })
  })
  return removables
}

function nameDeclaredBy(node: Node, isReplaced: (call: object) => boolean): Identifier | undefined {
  if (DECLARES.test(node.type)) return node.id ?? node.identifier
  const [only, ...more] = node.type === 'VariableDeclaration' ? node.declarations! : []
  return only?.id?.type === 'Identifier' && more.length === 0 && !runsCode(only, isReplaced) ? only.id : undefined
}

function runsCode(root: Node, isReplaced: (call: object) => boolean): boolean {
  let runs = false
  walk(root, (node, ancestors) => {
    runs ||=
      RUNS_CODE.test(node.type) && !isReplaced(node) && !ancestors.some((each) => /Function|Method/.test(each.type))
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
