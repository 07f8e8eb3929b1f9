import type * as ast from 'typescript/ast'
import type { Program } from 'typescript/async'
import { remember } from '../support/collections.js'
import type { Place } from '../support/place.js'
import { Expression, nodeAt } from './expressions.js'
import { API_FOLDER } from '../support/dist.js'
import type { Assignability } from './assignability.js'
import type { ShapeReader } from './shape-reader.js'
import { findReach } from './value-reference.js'
import type { Reach, Shape } from './shape.js'

/** One state of a program, with what has been read from it so far. */
export interface CheckedProgram {
  readonly program: Program
  readonly reader: ShapeReader
  readonly assignability: Assignability
}

/** The questions that the later phases may ask about one module and what it refers to. */
export class ModuleTypes {
  readonly file: string
  readonly strictNulls: boolean
  readonly #state: CheckedProgram
  readonly #sources = new Map<string, Promise<ast.SourceFile>>()
  readonly #reaches = new Map<string, Promise<Reach | undefined>>()

  constructor(state: CheckedProgram, strictNulls: boolean, file: string) {
    this.#state = state
    this.file = file
    this.strictNulls = strictNulls
  }

  /** The shape of the type that is written at this place. */
  async typeAt(place: Place): Promise<Shape> {
    const { reader } = this.#state
    return reader.shapeOf(await reader.checker.getTypeFromTypeNode((await this.#nodeAt(place)) as ast.TypeNode))
  }

  async expressionAt(place: Place): Promise<Expression> {
    return new Expression(this.#state.reader, await this.#nodeAt(place))
  }

  /** The name of the package's function that the expression at this place stands for, if it is one. */
  async packageFunctionAt(place: Place): Promise<string | undefined> {
    const declared = await (await this.expressionAt(place)).declared()
    const isOurs = declared?.file.toLowerCase().startsWith(API_FOLDER.toLowerCase())
    return isOurs ? declared?.name : undefined
  }

  async textOf(file: string): Promise<string> {
    return (await this.sourceOf(file)).text
  }

  isAssignable(source: Shape, target: Shape): Promise<boolean> {
    return this.#state.assignability.holds(source, target)
  }

  /** How code at this place gets at the value of a class or an enum. */
  reach(shape: Shape, from: Place): Promise<Reach | undefined> {
    return remember(this.#reaches, `${shape.id} ${from.start}`, async () =>
      findReach(this.#state.program, await this.#nodeAt(from), shape),
    )
  }

  async #nodeAt(place: Place): Promise<ast.Node> {
    return nodeAt(await this.sourceOf(place.file), place)
  }

  sourceOf(file: string): Promise<ast.SourceFile> {
    return remember(this.#sources, file, async () => {
      const source = await this.#state.program.getSourceFile(file)
      if (!source) throw new Error(`TypeScript could not read ${file}.`)
      return source
    })
  }
}
