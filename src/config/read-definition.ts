import { analyze } from '../analyze/analyze.js'
import { type CallSyntax, KIND_BY_FUNCTION, type MapperKind } from '../analyze/syntax.js'
import * as problems from '../diagnostics/config-problems.js'
import type { Problem } from '../diagnostics/diagnostic.js'
import { mapTogether, remember } from '../support/collections.js'
import { fetched } from '../support/lazy.js'
import type { Span } from '../support/place.js'
import type { ModuleTypes } from '../types/module-types.js'
import { UNKNOWN } from '../types/shapes.js'
import { below, type CallSite, type ConfigValue, fromSyntax } from './config-value.js'
import { type Definition, EMPTY_CONFIG, PARTS } from './config.js'
import { readConfig } from './read-config.js'
import type { ConfigReader } from './read-options.js'
import { ValueReader } from './value-reader.js'

const MOST_OWNERS = 3

export interface ReadCall {
  readonly definition: Definition
  /** The config's expressions that stay in the module, in order. */
  readonly keptSlots: readonly number[]
  readonly problems: readonly { readonly problem: Problem; readonly at: Span }[]
}

/** Reads the calls of one module, and the calls in any module that they inherit from. */
export class DefinitionReader {
  readonly #types: ModuleTypes
  readonly #calls = new Map<string, Promise<readonly CallSyntax[]>>()

  constructor(types: ModuleTypes, calls: readonly CallSyntax[]) {
    this.#types = types
    this.#calls.set(types.file, Promise.resolve(calls))
  }

  /** Nothing, if the callee only looked like one of the package's functions. */
  async kindOf(call: CallSyntax, file = this.#types.file): Promise<MapperKind | undefined> {
    return call.kind ?? KIND_BY_FUNCTION.get((await this.#types.packageFunctionAt({ ...call.callee, file })) ?? '')
  }

  async read(call: CallSyntax, kind: MapperKind, text: string): Promise<ReadCall> {
    const found: { problem: Problem; at: Span }[] = []
    const values = new ValueReader(new Set(), (problem, at) => found.push({ problem, at }))
    const site: CallSite = {
      types: this.#types,
      file: this.#types.file,
      text,
      call,
      refOf: (slot) => ({ slot, steps: [] }),
    }
    const definition = await this.#define(site, kind, values, [])
    return { definition, keptSlots: [...values.kept].sort((a, b) => a - b), problems: found }
  }

  async #define(site: CallSite, kind: MapperKind, values: ValueReader, heirs: readonly string[]): Promise<Definition> {
    const { call, file } = site
    const id = idOf(site)
    const [[source = UNKNOWN, target = UNKNOWN, context], config] = await Promise.all([
      mapTogether(call.typeArguments, (span) => this.#types.typeAt({ ...span, file })),
      call.config
        ? readConfig(this.#readerFor(site, values, [...heirs, id]), fromSyntax(call.config, site))
        : EMPTY_CONFIG,
    ])
    return {
      id,
      name: call.name,
      kind,
      source,
      target,
      config,
      context: context?.kind === 'undefined' ? undefined : context,
    }
  }

  #readerFor(site: CallSite, values: ValueReader, heirs: readonly string[]): ConfigReader {
    return {
      values,
      usable: async (value, rule) => ({
        expression: await values.expression(value),
        rule,
        name: value.name,
        rank: 0,
        identity: fetched(async () => {
          const place = (await (await value.expression())?.origin())?.place
          return place ? `${place.file}:${place.start}` : JSON.stringify(value.ref)
        }),
        definition: fetched(async () => {
          const found = await this.#find(value, site)
          return found && this.#define(found.site, found.kind, new ValueReader(new Set(), () => undefined), [])
        }),
      }),
      identityOf: async (value) => {
        const origin = await (await value.expression())?.origin()
        if (!origin?.isSingleAt({ ...site.call, file: site.file })) return undefined
        return `${origin.place.file}:${origin.place.start} ${site.owners?.join() ?? ''}`
      },
      inherit: async (option, value, needsParts) => {
        const found = await this.#find(value, site)
        if (!found || heirs.includes(idOf(found.site))) {
          values.report(found ? problems.circularConfig(option) : problems.notAMapper(option), value.at)
          return undefined
        }
        // The other mapper's own problems are reported where it stands. A circle of `extends` shows only from here.
        const inner = new ValueReader(needsParts ? values.kept : new Set(), (problem, at) => {
          if (problem.code === 'dependency-cycle') values.report(problem, at)
        })
        return this.#define(found.site, found.kind, inner, heirs)
      },
    }
  }

  async #find(value: ConfigValue, from: CallSite): Promise<{ site: CallSite; kind: MapperKind } | undefined> {
    const place = (await (await value.expression())?.origin())?.place
    if (!place || /\.d\.[cm]?ts$/.test(place.file)) return undefined
    const text = await this.#types.textOf(place.file)
    const calls = await remember(this.#calls, place.file, async () => callsIn(text, place.file))
    const call = calls.find(({ start, end }) => start === place.start && end === place.end)
    const kind = call && (await this.kindOf(call, place.file))
    // A call in a class makes a mapper for each instance, so the instance is part of its id. Services that hold each
    // other would give ever longer ids.
    const owner = /^(?!this\.[^.]+$)(.+)\.[^.]+$/.exec(value.name)?.slice(1) ?? []
    const owners = call?.topLevel ? [] : [...(from.owners ?? []), ...owner]
    if (!kind || owners.length > MOST_OWNERS) return undefined
    const refOf: CallSite['refOf'] = (slot) => below(value.ref, PARTS, slot)
    return { kind, site: { types: this.#types, file: place.file, text, call, refOf, shownAt: value.at, owners } }
  }
}

function idOf({ file, call, owners = [] }: CallSite): string {
  return [`${file}:${call.start}`, ...owners].join(' ')
}

function callsIn(text: string, file: string): readonly CallSyntax[] {
  try {
    return analyze(text, file).calls
  } catch {
    // That module's own transform reports the syntax error.
    return []
  }
}
