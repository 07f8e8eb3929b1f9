import MagicString from 'magic-string'
import { analyze } from '../analyze/analyze.js'
import type { ModuleSyntax } from '../analyze/syntax.js'
import { isIdentifier } from '../emit/names.js'
import { type EmitOptions, Preamble } from '../emit/preamble.js'
import { referencesOf } from '../emit/inspect.js'
import type { Span } from '../support/place.js'
import { scriptOf } from './components.js'
import { hostOf, wordsOf } from './host-module.js'
import { covers, removeUnusedDeclarations, type Replacement } from './unused-declarations.js'
import { replacePackageImport } from './package-imports.js'
import { gapsOf, marginAt, type PlannedCall, replaceCall, typeArgumentsOf } from './replace-call.js'
import type { SourceMap } from '../support/source-map.js'
import { TypedModule } from './typed-module.js'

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
  const typed = options.isTyped ? new TypedModule(scriptOf(file, text)) : undefined
  // A component's markup may use any name of its script, so there nothing is moved or removed.
  const tidied = blocks ? undefined : typed
  const lazyImports = new Set(calls.flatMap((each) => each.lazyImports ?? []))
  const host = { ...hostOf(text, syntax.boundNames), lazyImports, importedAs: tidied?.importedAs }
  const { replaced, gone, mentions } = prune(withoutDropped(calls), text, tidied, output)
  for (const block of blocks ?? [{ start: 0, end: text.length }]) {
    const preamble = new Preamble(host, options)
    for (const planned of replaced.filter(({ call }) => covers([block], call.start))) {
      replaceCall(planned, { text, output, preamble, callbacks: typed?.callbacks })
      const routines = tidied && preamble.takeDeclarations()
      if (routines) output.appendLeft(tidied.lineBefore(planned.call.start) ?? syntax.preambleAt, `\n${routines}\n`)
    }
    for (const statement of syntax.packageImports.filter(({ start }) => covers([block], start)))
      replacePackageImport(statement, { text, output, preamble, boundNames: syntax.boundNames, gone, mentions })
    const { head, tail } = preamble
    const at = blocks ? block.start : syntax.preambleAt
    if (head) output.prependLeft(at, `${at > 0 ? '\n' : ''}${head}\n`)
    if (tail) output.appendLeft(block.end, `\n${tail}\n`)
  }
  const { version, names, mappings } = output.generateMap({ hires: 'boundary' })
  return { code: output.toString(), map: { version, sources: [file], sourcesContent: [text], names, mappings } }
}

/** The code of one call, with its routines, and the helpers that it needs, for people to read. */
export function codeOfCall(file: string, text: string, planned: PlannedCall): { code: string; helpers: string } {
  const script = scriptOf(file, text)
  const preamble = new Preamble(hostOf(text, analyze(script.text, script.file).boundNames), { isTyped: false })
  const output = new MagicString(text)
  replaceCall(planned, { text, output, preamble })
  const { start, end, name } = planned.call
  const code = output.slice(start, end).replaceAll(`\n${marginAt(text, start)}`, '\n')
  const declaration = name === 'default' ? 'export default ' : name && isIdentifier(name) ? `const ${name} = ` : ''
  return { code: [preamble.head, declaration + code].filter(Boolean).join('\n\n'), helpers: preamble.tail }
}

/** Leaves out each call that is nested in a dropped part of another call's config. */
function withoutDropped(calls: readonly PlannedCall[]): PlannedCall[] {
  const gaps: Span[] = []
  return calls.filter((planned) => !covers(gaps, planned.call.start) && gaps.push(...gapsOf(planned)))
}

/** Removes what the calls leave unused, which may be other calls. */
function prune(
  calls: readonly PlannedCall[],
  text: string,
  module: TypedModule | undefined,
  output: MagicString,
): { replaced: readonly PlannedCall[]; gone: Span[]; mentions?: Set<string> } {
  if (!module) return { replaced: calls, gone: calls.flatMap(gapsOf) }
  const describe = (planned: PlannedCall): Replacement => {
    const { start, end } = planned.call
    return { start, end, gaps: gapsOf(planned), mentions: mentionsOf(planned, text, module) }
  }
  const removed = removeUnusedDeclarations(module, calls.map(describe), output)
  const replaced = calls.filter(({ call }) => !covers(removed, call.start))
  const mentions = new Set(replaced.flatMap((each) => mentionsOf(each, text, module)))
  return { replaced, gone: [...removed, ...replaced.flatMap(gapsOf)], mentions }
}

/** The module's own names that a call's typed code uses. */
function mentionsOf({ call, plan }: PlannedCall, text: string, module: TypedModule): string[] {
  const reached = referencesOf(plan).flatMap((reference) =>
    reference.kind === 'import'
      ? (module.importedAs(reference.specifier, reference.path[0]!) ?? [])
      : reference.path[0]!,
  )
  const types = typeArgumentsOf(call, text).slice(0, plan.hasContext ? 3 : 2)
  return [...types.flatMap(wordsOf), ...reached]
}
