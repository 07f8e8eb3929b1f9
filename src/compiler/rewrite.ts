import MagicString from 'magic-string'
import { analyze } from '../analyze/analyze.js'
import { componentScripts } from '../analyze/script-blocks.js'
import type { CallSyntax, ModuleSyntax } from '../analyze/syntax.js'
import { emitMapper } from '../emit/emit-mapper.js'
import { isIdentifier } from '../emit/names.js'
import { type EmitOptions, Preamble } from '../emit/preamble.js'
import type { Plan } from '../plan/plan.js'
import type { Span } from '../support/place.js'
import { replacePackageImport } from './package-imports.js'
import { slotHints } from './slot-hints.js'

export interface PlannedCall {
  readonly call: CallSyntax
  readonly plan: Plan
  readonly keptSlots: readonly number[]
}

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

/** Replaces each call with its code. The user's own expressions stay where they are, and so map back to themselves. */
export function rewrite(
  { file, text, syntax, blocks }: Original,
  calls: readonly PlannedCall[],
  options: EmitOptions,
): Rewritten {
  const output = new MagicString(text)
  const names = Preamble.namesFor(text, syntax.boundNames)
  const gone: Span[] = []
  for (const block of blocks ?? [{ start: 0, end: text.length }]) {
    const preamble = new Preamble(names, syntax.boundNames, options)
    const isInBlock = ({ start }: Span): boolean => start >= block.start && start < block.end
    for (const planned of calls.filter(({ call }) => isInBlock(call))) {
      const isDropped = gone.some(({ start, end }) => planned.call.start >= start && planned.call.end <= end)
      if (!isDropped) gone.push(...replaceCall(planned, text, output, preamble))
    }
    for (const statement of syntax.packageImports.filter(isInBlock))
      replacePackageImport(statement, gone, output, preamble)
    const code = preamble.toString()
    const at = blocks ? block.start : syntax.preambleAt
    if (code) output.appendLeft(at, `${at > 0 ? '\n' : ''}${code}\n`)
  }
  const { version, names: mapped, mappings } = output.generateMap({ hires: 'boundary' })
  return { code: output.toString(), map: { version, sources: [file], sourcesContent: [text], names: mapped, mappings } }
}

/** The code of one call, after the helpers that it needs, for people to read. */
export function codeOfCall(file: string, text: string, planned: PlannedCall): string {
  const component = /\.(?:vue|svelte)$/.test(file) ? componentScripts(text) : undefined
  const { boundNames } = analyze(component?.text ?? text, component ? `${file}.${component.extension}` : file)
  const preamble = new Preamble(Preamble.namesFor(text, boundNames), boundNames, { isTyped: false })
  const output = new MagicString(text)
  replaceCall(planned, text, output, preamble)
  const { start, end, name } = planned.call
  const code = output.slice(start, end).replaceAll(`\n${marginAt(text, start)}`, '\n')
  const declaration = name === 'default' ? 'export default ' : name && isIdentifier(name) ? `const ${name} = ` : ''
  return [preamble.toString(), declaration + code].filter(Boolean).join('\n\n')
}

function marginAt(text: string, offset: number): string {
  return /^[ \t]*/.exec(text.slice(text.lastIndexOf('\n', offset) + 1, offset))![0]
}

/** Gives the spans that it overwrote. */
function replaceCall(
  { call, plan, keptSlots }: PlannedCall,
  text: string,
  output: MagicString,
  preamble: Preamble,
): Span[] {
  const hints = slotHints(call, text)
  const { before, after } = emitMapper(
    plan,
    {
      slots: keptSlots.map((slot) => ({ slot, hint: hints.get(slot) ?? 'given' })),
      isTopLevel: call.topLevel,
      isNamed: true,
      standsAlone: call.standsAlone,
      typeArguments: call.typeArguments.map(({ start, end }) => text.slice(start, end)),
    },
    preamble,
  )
  const margin = marginAt(text, call.start)
  const lead = (call.startsStatement ? 'void 0, ' : '') + before.replaceAll('\n', `\n${margin}`)
  const kept = keptSlots.map((slot) => call.slots[slot]!)
  const gaps = [call.start, ...kept.map(({ end }) => end)].map((start, index) => ({
    start,
    end: kept[index]?.start ?? call.end,
  }))
  for (const [index, { start, end }] of gaps.entries()) {
    const next = kept[index]
    const opening = next
      ? `\n${margin}  ${(next.kind === 'function' && next.methodPrefix) || ''}`
      : `${index > 0 ? `\n${margin}` : ''}${after}`
    output.update(start, end, (index === 0 ? lead : ',') + opening)
  }
  return gaps
}
