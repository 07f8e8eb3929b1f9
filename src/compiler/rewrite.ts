import MagicString from 'magic-string'
import { analyze } from '../analyze/analyze.js'
import { parse } from '../analyze/parse.js'
import { componentScripts } from '../analyze/script-blocks.js'
import type { ModuleSyntax } from '../analyze/syntax.js'
import { isIdentifier } from '../emit/names.js'
import { type EmitOptions, Preamble } from '../emit/preamble.js'
import { nodesOf } from '../plan/inspect.js'
import type { Span } from '../support/place.js'
import { callbacksOf } from './callback-types.js'
import { hostOf, wordsOf } from './host-module.js'
import { covers, removeOrphans } from './orphans.js'
import { replacePackageImport } from './package-imports.js'
import { marginAt, type PlannedCall, replaceCall, typeArgumentsOf } from './replace-call.js'

export type { PlannedCall }

export interface SourceMap {
  readonly version: number
  readonly sources: string[]
  readonly sourcesContent?: string[]
  readonly names: string[]
  readonly mappings: string
}

export interface Rewritten {
  readonly code: string
  readonly map: SourceMap
}

export interface Original {
  readonly file: string
  readonly text: string
  readonly syntax: ModuleSyntax
  /** A component's script blocks. */
  readonly blocks?: readonly Span[]
}

/** Replaces each call with its code, and adds what that code needs to the module. */
export function rewrite(original: Original, calls: readonly PlannedCall[], options: EmitOptions): Rewritten {
  const { file, text, syntax, blocks } = original
  const output = new MagicString(text)
  const host = hostOf(text, syntax.boundNames)
  const script = options.isTyped ? scriptOf(file, text) : undefined
  const parsed = script && parse(script.text, script.file)
  const callbacks = parsed && callbacksOf(parsed)
  const gone: Span[] = []
  for (const block of blocks ?? [{ start: 0, end: text.length }]) {
    const preamble = new Preamble(host, options)
    const replaced: PlannedCall[] = []
    for (const planned of calls.filter(({ call }) => covers([block], call.start))) {
      // It stood in a part of another call's config that was dropped.
      if (covers(gone, planned.call.start)) continue
      gone.push(...replaceCall(planned, { text, output, preamble, callbacks }))
      replaced.push(planned)
    }
    const mentions = new Set(options.isTyped ? replaced.flatMap((each) => mentionsOf(each, text)) : [])
    // A component's markup may use any name of its script.
    if (parsed && !blocks) gone.push(...removeOrphans(parsed, gone, mentions, output))
    for (const statement of syntax.packageImports.filter(({ start }) => covers([block], start)))
      replacePackageImport(statement, { text, output, preamble, boundNames: syntax.boundNames, gone, mentions })
    const { head, tail } = preamble
    const at = blocks ? block.start : syntax.preambleAt
    if (head) output.appendLeft(at, `${at > 0 ? '\n' : ''}${head}\n`)
    if (tail) output.appendLeft(block.end, `\n${tail}\n`)
  }
  const { version, names, mappings } = output.generateMap({ hires: 'boundary' })
  return { code: output.toString(), map: { version, sources: [file], sourcesContent: [text], names, mappings } }
}

/** The code of one call, with the routines and helpers that it needs, for people to read. */
export function codeOfCall(file: string, text: string, planned: PlannedCall): string {
  const script = scriptOf(file, text)
  const preamble = new Preamble(hostOf(text, analyze(script.text, script.file).boundNames), { isTyped: false })
  const output = new MagicString(text)
  replaceCall(planned, { text, output, preamble })
  const { start, end, name } = planned.call
  const code = output.slice(start, end).replaceAll(`\n${marginAt(text, start)}`, '\n')
  const declaration = name === 'default' ? 'export default ' : name && isIdentifier(name) ? `const ${name} = ` : ''
  return [preamble.head, declaration + code, preamble.tail].filter(Boolean).join('\n\n')
}

function scriptOf(file: string, text: string): { file: string; text: string } {
  const component = /\.(?:vue|svelte)$/.test(file) ? componentScripts(text) : undefined
  return component ? { file: `${file}.${component.extension}`, text: component.text } : { file, text }
}

/** The module's own names that a call's typed code still uses. */
function mentionsOf({ call, plan }: PlannedCall, text: string): string[] {
  const reached = nodesOf(plan.routines, 'named').flatMap(({ reach }) => (reach.kind === 'local' ? reach.path[0]! : []))
  return [...typeArgumentsOf(call, text).slice(0, plan.hasContext ? 3 : 2).flatMap(wordsOf), ...reached]
}
