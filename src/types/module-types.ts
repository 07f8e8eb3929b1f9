import type * as ast from 'typescript/ast'
import type { Program } from 'typescript/async'
import { remember } from '../support/collections.js'
import { fetched, type Lazy } from '../support/lazy.js'
import type { Place, Span } from '../support/place.js'
import { findAliases } from './aliases.js'
import type { Assignability } from './assignability.js'
import { type FailedImport, findFailedImport } from './breakage.js'
import { findDefaultExport } from './default-export.js'
import { Expression, type ExpressionHost, isOurs, nodeAt } from './expressions.js'
import { reachableFiles } from './imports.js'
import { Instantiation } from './instantiation.js'
import { AS_ELEMENT } from './list-or-element.js'
import { earlyUses, type ValueImport, valueImportsOf } from './load-order.js'
import { toOriginalOffset, toProbedOffset } from './probe-text.js'
import { type ProbedModule, Probes } from './probes.js'
import type { Shape, ValueReference } from './shape.js'
import type { TypeReader } from './type-reader.js'
import { namesUsedIn } from './used-names.js'
import { findValueReference } from './value-reference.js'

/** One state of a program, with what has been read from it so far. */
export interface CheckedProgram {
  readonly program: Program
  readonly reader: TypeReader
  readonly assignability: Assignability
}

/** A round in which the program holds probes. Places and texts are still those that the user wrote. */
interface ProbedRound {
  readonly module: ProbedModule
  readonly original: ModuleTypes
}

/** The questions that the later phases may ask about one module and what it refers to. */
export class ModuleTypes implements ExpressionHost {
  readonly file: string
  readonly strictNulls: boolean
  readonly reader: TypeReader
  readonly probes: Probes
  readonly instantiation: Instantiation
  /** The user's names for types near this module, by the id of their shape. */
  readonly aliases = fetched(() => findAliases(this.#checked.program, this.file, this.reader))
  readonly #checked: CheckedProgram
  readonly #errors = new Map<string, ReturnType<Program['getSemanticDiagnostics']>>()
  readonly #round: ProbedRound | undefined
  readonly #sources = new Map<string, Promise<ast.SourceFile>>()
  readonly #references = new Map<string, Lazy<ValueReference | undefined>>()
  readonly #noted: [node: ast.Node, shape: Shape, isType: boolean][] = []

  constructor(checked: CheckedProgram, strictNulls: boolean, file: string, round?: ProbedRound) {
    const { reader, assignability } = checked
    this.#checked = checked
    this.#round = round
    this.file = file
    this.strictNulls = strictNulls
    this.reader = reader
    const host = {
      file,
      reader,
      assignability,
      textOf: (name: string) => this.textOf(name),
      nodeAt: (span: Span) => this.#nodeAt({ ...span, file }),
      probedNodeAt: async (span: Span) => nodeAt(await this.sourceOf(file), span),
      writtenTypes: () =>
        this.#noted.map(([node, shape, isType]) => ({ ...this.placeOf(node), text: node.getText(), shape, isType })),
    }
    this.probes = new Probes(host, round?.module)
    this.instantiation = new Instantiation(this.probes, reader)
  }

  /** The shape of the type that is written at this place. */
  async typeAt(place: Place): Promise<Shape> {
    const node = await this.#nodeAt(place)
    const shape = await this.reader.shapeOf(await this.reader.checker.getTypeFromTypeNode(node as ast.TypeNode))
    this.#noted.push([node, shape, true])
    return shape
  }

  async expressionAt(place: Place): Promise<Expression> {
    return new Expression(this, await this.#nodeAt(place))
  }

  /** The name of the package's function that the expression at this place stands for, if it is one. */
  async packageFunctionAt(place: Place): Promise<string | undefined> {
    const declared = await (await this.expressionAt(place)).declared()
    return isOurs(declared?.file) ? declared?.name : undefined
  }

  /** What a file exports by default, and how this module gets at it. */
  async defaultExportOf(
    file: string,
    hint: string,
  ): Promise<{ expression: Expression; reference: ValueReference } | undefined> {
    const [module, home] = await Promise.all([this.sourceOf(this.file), this.sourceOf(file)])
    const found = await findDefaultExport(this.#checked.program, module, home, hint)
    return found && { expression: new Expression(this, found.node), reference: found.reference }
  }

  /** Whether this module can import the file without closing a circle that breaks. */
  async canImport(file: string): Promise<boolean> {
    return (await this.earlyUsesFrom(file)).every(({ earlyUse }) => earlyUse !== 'statement')
  }

  /** What would be read too early if this module imported the file. */
  earlyUsesFrom(file: string): Promise<ValueImport[]> {
    return earlyUses(this.#checked.program, file, this.file)
  }

  /** Whether this module's own code imports the file at run time. */
  async loads(file: string): Promise<boolean> {
    return (await valueImportsOf(this.#checked.program, this.file)).some((each) => each.file === file)
  }

  /** Whether any imports, of types too, lead from the file to this module. */
  async isReachedFrom(file: string): Promise<boolean> {
    return (await reachableFiles(this.#checked.program, await this.sourceOf(file))).includes(this.file)
  }

  /** Whether the module calls this mapper while it loads, at once or by its name. */
  async isCalledOnLoad(call: Span & { readonly name?: string }): Promise<boolean> {
    const node = await this.#nodeAt({ ...call, file: this.file })
    const called = [...namesUsedIn(node.getSourceFile()).called]
    return called.some((text) => text === node.getText() || text.split('.').at(-1) === call.name)
  }

  failedImport(homes: readonly string[], name: string | undefined, hints: string): Promise<FailedImport | undefined> {
    return findFailedImport(this.#checked.program, homes, name, hints)
  }

  /** The checker's first error at this place. It checks the whole file, so this is for a mapper that has failed. */
  async errorIn(place: Place): Promise<string | undefined> {
    if (this.#round) return this.#round.original.errorIn(place)
    const errors = await remember(this.#errors, place.file, () =>
      this.#checked.program.getSemanticDiagnostics(place.file),
    )
    return errors.find(({ pos, end }) => pos >= place.start && end <= place.end)?.text
  }

  async textOf(file: string): Promise<string> {
    return this.#round ? this.#round.original.textOf(file) : (await this.sourceOf(file)).text
  }

  isAssignable(source: Shape, target: Shape): boolean {
    return this.#checked.assignability.holds(source, target)
  }

  /** How code at this place of the module gets at the value of a class or an enum. */
  referenceTo(shape: Shape, from: Span): ValueReference | undefined {
    const find = async (): Promise<ValueReference | undefined> =>
      findValueReference(this.#checked.program, await this.#nodeAt({ ...from, file: this.file }), shape)
    return remember(this.#references, `${shape.id} ${from.start}`, () => fetched(find))()
  }

  placeOf(node: ast.Node): Place {
    const source = node.getSourceFile()
    const probed = this.#round?.module.files.get(source.fileName)
    const [start, end] = [node.getStart(source), node.end].map((at) => (probed ? toOriginalOffset(at, probed) : at))
    return { file: source.fileName, start: start!, end: end! }
  }

  noteType(node: ast.Node, shape: Shape): void {
    this.#noted.push([node, shape, false])
  }

  takeAsElement(parameter: ast.ParameterDeclaration): void {
    const { file, start, end } = this.placeOf(parameter.name)
    // As in `line => …`.
    const isBare = !parameter.parent
      .getText()
      .slice(0, parameter.getStart() - parameter.parent.getStart())
      .includes('(')
    this.probes.insert({ file, at: start, text: (isBare ? '(' : '') + AS_ELEMENT[0] })
    this.probes.insert({ file, at: end, text: AS_ELEMENT[1] + (isBare ? ')' : '') })
  }

  sourceOf(file: string): Promise<ast.SourceFile> {
    return remember(this.#sources, file, async () => {
      const source = await this.#checked.program.getSourceFile(file)
      if (!source) throw new Error(`TypeScript could not read ${file}.`)
      return source
    })
  }

  async #nodeAt({ file, start, end }: Place): Promise<ast.Node> {
    const probed = this.#round?.module.files.get(file)
    const span = probed ? { start: toProbedOffset(start, probed), end: toProbedOffset(end, probed) } : { start, end }
    return nodeAt(await this.sourceOf(file), span)
  }
}
