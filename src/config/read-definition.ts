import { analyze } from '../analyze/analyze.js'
import { type CallSyntax, KIND_BY_FUNCTION, type MapperKind } from '../analyze/syntax.js'
import * as problems from '../diagnostics/config-problems.js'
import type { Finding, Problem } from '../diagnostics/diagnostic.js'
import { mapTogether, remember } from '../support/collections.js'
import { fetched, once, load } from '../support/lazy.js'
import type { ModuleTypes } from '../types/module-types.js'
import { type Shape } from '../types/shape.js'
import { UNKNOWN, NEVER, present, propertyOf } from '../types/shapes.js'
import { below, type CallSite, type ConfigValue, fromImport, fromSyntax } from './config-value.js'
import { type Config, type Definition, EMPTY_CONFIG, PARTS } from './config.js'
import { asProjectPreset, overPreset, withoutMapper } from './project-preset.js'
import { readConfig } from './read-config.js'
import type { ConfigReader } from './read-options.js'
import { ValueReader } from './value-reader.js'

const MOST_OWNERS = 3

export interface ReadCall {
  readonly definition: Definition
  /** The config's expressions that stay in the module, in order. */
  readonly keptSlots: readonly number[]
  /** Those of them that are inline functions for a list's element. */
  readonly elementSlots: ReadonlySet<number>
  readonly problems: readonly ConfigProblem[]
  readonly site: CallSite
}

interface ConfigProblem extends Pick<Finding, 'at' | 'elsewhere'> {
  readonly problem: Problem
}

/** Gives the project's preset. */
type PresetSource = () => Promise<Config | undefined>

/** What is passed along while one config is read. */
interface Reading {
  readonly values: ValueReader
  /** The ids of the calls that inherit from the one at hand. */
  readonly heirs: readonly string[]
  readonly preset: PresetSource
  /** The preset itself is being read, so it cannot be waited for. */
  readonly isInPreset?: boolean
}

/** Reads the calls of one module, and the calls in any module that they inherit from. */
export class DefinitionReader {
  readonly #types: ModuleTypes
  readonly #calls = new Map<string, Promise<readonly CallSyntax[]>>()
  readonly #presetFile: string | undefined

  constructor(types: ModuleTypes, calls: readonly CallSyntax[], presetFile?: string) {
    this.#presetFile = presetFile
    this.#types = types
    this.#calls.set(types.file, Promise.resolve(calls))
  }

  /** Nothing, if the callee only looked like one of the package's functions. */
  async kindOf(call: CallSyntax, file = this.#types.file): Promise<MapperKind | undefined> {
    return call.kind ?? KIND_BY_FUNCTION.get((await this.#types.packageFunctionAt({ ...call.callee, file })) ?? '')
  }

  async read(call: CallSyntax, kind: MapperKind, text: string, standIns?: CallSite['standIns']): Promise<ReadCall> {
    const found: ConfigProblem[] = []
    const values = new ValueReader(new Set(), (problem, at) => found.push({ problem, at }))
    const site: CallSite = {
      types: this.#types,
      file: this.#types.file,
      text,
      call,
      standIns,
      refOf: (slot) => ({ slot, steps: [] }),
    }
    const preset: PresetSource = once(() => this.#readPreset(site, preset, (problem) => found.push(problem)))
    const definition = await this.#defineOverPreset(site, kind, { values, heirs: [], preset })
    return {
      definition,
      keptSlots: [...values.kept].sort((a, b) => a - b),
      elementSlots: values.takingElements,
      problems: found,
      site,
    }
  }

  /** Its problems lie in its own module. */
  async #readPreset(
    site: CallSite,
    preset: PresetSource,
    report: (problem: ConfigProblem) => void,
  ): Promise<Config | undefined> {
    const file = this.#presetFile
    if (file === undefined) return undefined
    const exported = await this.#types.defaultExportOf(file, 'projectPreset')
    const place = exported?.expression.place ?? { file, start: 0, end: 0 }
    const elsewhere = { file: place.file, text: await this.#types.textOf(place.file) }
    const values = new ValueReader(new Set(), (problem) => report({ problem, at: place, elsewhere }))
    if (!exported) {
      values.report(problems.presetNotExported, place)
      return undefined
    }
    const { call } = site
    const written = fromImport(exported.expression, exported.reference, { start: call.start, end: call.callee.end })
    const reader = this.#readerFor(site, { values, heirs: [], preset, isInPreset: true })
    return asProjectPreset(await readConfig(reader, written))
  }

  async #defineOverPreset(site: CallSite, kind: MapperKind, reading: Reading): Promise<Definition> {
    const [definition, preset] = await Promise.all([this.#define(site, kind, reading), reading.preset()])
    return overPreset(definition, preset && (await withoutMapper(preset, `${site.file}:${site.call.start}`)))
  }

  async #define(site: CallSite, kind: MapperKind, reading: Reading): Promise<Definition> {
    const { call, file } = site
    const id = idOf(site)
    const [[source = UNKNOWN, target = source, context], config] = await Promise.all([
      mapTogether(call.typeArguments, (span) => this.#types.typeAt({ ...span, file })),
      call.config
        ? readConfig(
            this.#readerFor(site, { ...reading, heirs: [...reading.heirs, id] }),
            fromSyntax(call.config, site),
          )
        : EMPTY_CONFIG,
    ])
    const [sourceText = '', targetText = sourceText] = call.typeArguments.map(({ start, end }) =>
      site.text.slice(start, end).replace(/\s+/g, ' '),
    )
    return {
      id,
      name: call.name,
      kind,
      source: kind === 'projection' ? await this.#rowOf(site, source) : source,
      target,
      written: { source: sourceText, target: targetText },
      config,
      mayBeGeneric: call.typeParameters.length > 0,
      context: context?.kind === 'undefined' ? undefined : context,
    }
  }

  /** The package's own types work out a model's row. It is `never` for what is no model. */
  async #rowOf({ call, file }: CallSite, model: Shape): Promise<Shape> {
    if (model.kind === 'unresolved' || model.kind === 'generic') return model
    const projection = await (await this.#types.expressionAt({ ...call, file })).shape()
    return load(() => present(propertyOf(projection, '~source')?.shape() ?? NEVER))
  }

  #readerFor(site: CallSite, reading: Reading): ConfigReader {
    const { values, heirs, preset, isInPreset } = reading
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
          const silent = new ValueReader(new Set(), () => undefined)
          return found && this.#defineOverPreset(found.site, found.kind, { values: silent, heirs: [], preset })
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
        // An inverse turns round what the preset did too. Anywhere else, a second copy would outrank nearer layers.
        return option === 'inverseOf' && !isInPreset
          ? this.#defineOverPreset(found.site, found.kind, { ...reading, values: inner })
          : this.#define(found.site, found.kind, { ...reading, values: inner })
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
