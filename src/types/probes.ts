// The checker instantiates a generic function only at a call in the source, and has no method that does it. So such a
// question is written into the module as a probe, and the module is compiled again from a program that holds the probes.
import type * as ast from 'typescript/ast'
import type { Type } from 'typescript/async'
import { mapTogether, remember } from '../support/collections.js'
import { fetched, type Lazy, Postponed } from '../support/lazy.js'
import type { Place, Span } from '../support/place.js'
import type { Assignability } from './assignability.js'
import {
  type Alias,
  declarationOf,
  type Insertion,
  type Probe,
  type ProbedText,
  probeName,
  withProbes,
} from './probe-text.js'
import type { Shape } from './shape.js'
import { isTop, membersOf } from './shapes.js'
import { findSpelling, keywordSpelling, type Spelled } from './spelling.js'
import type { TypeReader } from './type-reader.js'

/** The `define*` call that a question is asked for. */
export interface ProbeSite extends Span {
  /** Where its config ends, if it has one. */
  readonly configEnd: number | undefined
}

export interface ProbeAnswer {
  readonly node: ast.Node
  readonly shape: Shape
}

/** The probes of all rounds so far, and the texts that hold them. */
export interface ProbedModule {
  readonly probes: ProbedText['probes']
  readonly aliases: readonly Alias[]
  /** What was put in beside the probes. */
  readonly insertions: readonly FileInsertion[]
  readonly files: ReadonlyMap<string, ProbedText>
}

interface FileInsertion extends Insertion {
  readonly file: string
}

/** A type that the user's source names, as a type or through an expression. */
export interface WrittenType extends Place {
  readonly text: string
  readonly isType: boolean
  readonly shape: Shape
}

interface ProbeHost {
  readonly file: string
  readonly reader: TypeReader
  readonly assignability: Assignability
  textOf(file: string): Promise<string>
  writtenTypes(): WrittenType[]
  /** By offsets in the text that holds the probes. */
  probedNodeAt(span: Span): Promise<ast.Node>
  nodeAt(span: Span): Promise<ast.Node>
}

type Answered = Probe & ProbeAnswer & { readonly types: readonly Shape[]; readonly name: string }

/** `NoTruncation | UseFullyQualifiedType`, which names other modules' types by `import()`. */
const PRINT_IN_FULL = 1 | 64

export class Probes {
  readonly #host: ProbeHost
  readonly #earlier: ProbedModule | undefined
  readonly #answered: Lazy<readonly Answered[]>
  readonly #printed = new Map<string, Lazy<string>>()
  readonly #wanted = new Map<string, Probe>()
  readonly #aliases = new Map<string, Alias>()
  readonly #insertions = new Map<string, FileInsertion>()

  constructor(host: ProbeHost, earlier: ProbedModule | undefined) {
    this.#host = host
    this.#earlier = earlier
    this.#answered = fetched(() =>
      mapTogether(earlier?.probes ?? [], async (probe, index) => {
        const nodes = await mapTogether([probe.span, ...probe.holeSpans], (span) => host.probedNodeAt(span))
        const [shape, ...types] = await mapTogether(nodes, async (node, at) =>
          at === 0
            ? host.reader.shapeAt(node)
            : host.reader.shapeOf(await host.reader.checker.getTypeFromTypeNode(node as ast.TypeNode)),
        )
        return { ...probe, node: nodes[0]!, shape: shape!, types, name: probeName(index) }
      }),
    )
  }

  get hasQuestions(): boolean {
    return this.#wanted.size + this.#insertions.size > 0
  }

  /** Asks for a round in which this text stands in the file. */
  insert(insertion: FileInsertion): void {
    this.#insertions.set(`${insertion.file}:${insertion.at}`, insertion)
  }

  /** Gives nothing if one of the types cannot be named at the call. Throws `Postponed` for a new question. */
  ask(site: ProbeSite, template: string, types: readonly Shape[]): ProbeAnswer | undefined {
    const at = site.configEnd ?? site.end - 1
    const here = this.#answered().filter((each) => each.at === at)
    const alike = here.filter((each) => each.template === template)
    const exact = alike.find((each) => each.types.every(({ id }, index) => id === types[index]!.id))
    if (exact) return exact
    // Each type is first named by a path. Where an answer shows that the path leads elsewhere, the checker prints it.
    const isMisread = (text: string, type: Shape): boolean =>
      here.some((each) => each.holes.some((hole, index) => hole === text && !this.#isSame(each.types[index]!, type)))
    const holes: string[] = []
    for (const type of types) {
      const byPath = this.#spell(type, site, here)
      const hole = byPath === undefined || isMisread(byPath, type) ? this.#print(type, site) : byPath
      if (hole === undefined || isMisread(hole, type)) return undefined
      holes.push(hole)
    }
    const answer = alike.find((each) => each.holes.every((hole, index) => hole === holes[index]))
    if (answer) return answer
    const probe = { at, isFirstArgument: site.configEnd === undefined, template, holes }
    this.#wanted.set(JSON.stringify(probe), probe)
    throw new Postponed()
  }

  /** The module with the probes of the earlier rounds, and those that this round lacked. */
  async nextRound(): Promise<ProbedModule> {
    const { file } = this.#host
    const probes = [...(this.#earlier?.probes ?? []), ...this.#wanted.values()]
    const mentioned = new Set(probes.flatMap(({ holes }) => holes.join(' ').match(/mapwright\$\w+/g) ?? []))
    for (const alias of this.#earlier?.aliases ?? []) this.#aliases.set(`${alias.home} ${alias.name}`, alias)
    const aliases = [...this.#aliases.values()].filter(({ name }) => mentioned.has(name))
    const insertions = [...(this.#earlier?.insertions ?? []), ...this.#insertions.values()]
    const homes = aliases.flatMap(({ home }) => (typeof home === 'string' ? [home] : []))
    const files = new Map<string, ProbedText>()
    for (const name of new Set([file, ...homes, ...insertions.map((each) => each.file)])) {
      const inserted = insertions.filter((each) => each.file === name)
      const probed = withProbes(await this.#host.textOf(name), name === file ? probes : [], aliases, inserted)
      const exported = aliases.filter(({ home }) => home === name).map((alias) => `\n;export ${declarationOf(alias)}`)
      files.set(name, { ...probed, text: probed.text + exported.join('') })
    }
    return { probes: files.get(file)!.probes, aliases, insertions, files }
  }

  #isSame(read: Shape, meant: Shape): boolean {
    const { assignability } = this.#host
    if (read.id === meant.id) return true
    if (isTop(read) || isTop(meant) || read.kind === 'unresolved' || read.kind === 'never') return false
    return assignability.holds(read, meant) && assignability.holds(meant, read)
  }

  #spell(type: Shape, site: ProbeSite, answered: readonly Answered[]): string | undefined {
    const keyword = keywordSpelling(type)
    if (keyword !== undefined) return keyword
    const isOwn = ({ file, start, end }: Place): boolean =>
      file === this.#host.file && start >= site.start && end <= site.end
    const written = this.#host.writtenTypes().sort((a, b) => a.start - b.start || a.file.localeCompare(b.file))
    const tiers = [
      written.filter((each) => isOwn(each) && each.isType),
      written.filter((each) => isOwn(each) && !each.isType),
      written.filter((each) => !isOwn(each)),
    ].map((tier) => tier.map((each): Spelled => [each.shape, this.#aliasOf(each, site)]))
    tiers.splice(
      2,
      0,
      answered.map(({ shape, name }) => [shape, `(typeof ${name})`]),
    )
    for (const starts of tiers) {
      const found = findSpelling(type, starts)
      if (found !== undefined) return found
    }
    return fromParts(type, (part) => this.#spell(part, site, answered))
  }

  #aliasOf({ file, start, end, text, isType }: WrittenType, site: ProbeSite): string {
    const isHere = file === this.#host.file
    const name = `mapwright$${start}_${end}`
    const home = isHere ? (site.configEnd ?? site.end - 1) : file
    this.#aliases.set(`${home} ${name}`, { name, text, isType, home })
    const reached = isHere ? name : `import(${JSON.stringify(file)}).${name}`
    return isType ? reached : `(typeof ${reached})`
  }

  #print(type: Shape, site: ProbeSite): string | undefined {
    if (!type.handle) return keywordSpelling(type) ?? fromParts(type, (part) => this.#print(part, site))
    const print = async (): Promise<string> =>
      `(${await this.#host.reader.checker.typeToString(type.handle as Type, await this.#host.nodeAt(site), PRINT_IN_FULL)})`
    return remember(this.#printed, `${site.start} ${type.id}`, () => fetched(print))()
  }
}

/** For a type that the matcher has put together itself. */
function fromParts(type: Shape, spell: (part: Shape) => string | undefined): string | undefined {
  if (type.viewOf) return spell(type.viewOf)
  const isArray = type.kind === 'list' && type.container === 'array'
  const parts = (isArray ? [type.element()] : type.kind === 'union' ? membersOf(type) : []).map(spell)
  if (parts.length === 0 || parts.includes(undefined)) return undefined
  return `(${parts.join(' | ')})${isArray ? '[]' : ''}`
}
