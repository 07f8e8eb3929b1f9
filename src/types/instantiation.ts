import type * as ast from 'typescript/ast'
import { SyntaxKind } from 'typescript/ast'
import type { Type } from 'typescript/async'
import { mapTogether, remember } from '../support/collections.js'
import { fetched, type Lazy } from '../support/lazy.js'
import type { Probes, ProbeSite } from './probes.js'
import type { Shape, Signature, ValueReference } from './shape.js'
import { readSignature } from './signatures.js'
import type { TypeReader } from './type-reader.js'

export interface GenericCall {
  /** The type of the function. */
  readonly callee: Shape
  /** A type, or `{ classOf }` for the class of a type. */
  readonly args: readonly (Shape | { readonly classOf: Shape })[]
  /** The type that the result is wanted as, from which the checker infers what the arguments leave open. */
  readonly expected: Shape | undefined
  readonly givesPromise: boolean
}

/** Asks the checker what generic functions and classes become for given types. Each answer is missing if it cannot tell. */
export class Instantiation {
  readonly #probes: Probes
  readonly #reader: TypeReader
  readonly #signatures = new Map<object, Lazy<Signature[]>>()

  constructor(probes: Probes, reader: TypeReader) {
    this.#probes = probes
    this.#reader = reader
  }

  /** The overload that the checker picks for a call, with its type parameters filled in. */
  ofCall({ callee, args, expected, givesPromise }: GenericCall, site: ProbeSite): Signature | undefined {
    const types: Shape[] = []
    const hole = (type: Shape): string => `Hole${types.push(type) - 1}`
    const value = (type: string): string => `(null as any as ${type})`
    const passed = args.map((arg) =>
      value('classOf' in arg ? `import('mapwright').TargetClass<${hole(arg.classOf)}>` : hole(arg)),
    )
    const call = `${value(hole(callee))}(${passed.join(', ')})`
    const wanted = expected && (givesPromise ? `Promise<${hole(expected)}>` : hole(expected))
    const answer = this.#probes.ask(site, wanted ? `${call} satisfies ${wanted}` : call, types)
    if (!answer) return undefined
    const { node } = answer
    const called = node.kind === SyntaxKind.SatisfiesExpression ? (node as ast.SatisfiesExpression).expression : node
    const read = async (): Promise<Signature[]> => [
      await readSignature(this.#reader, await this.#reader.checker.getResolvedSignature(called)),
    ]
    return remember(this.#signatures, node, () => fetched(read))()[0]
  }

  /** All constructors of a generic class, or the overloads of a static method, for the type arguments of `instance`. */
  ofClass(instance: Shape, type: ValueReference, count: number, site: ProbeSite, method?: string): Signature[] {
    const name = [...(type.kind === 'import' ? [`import(${JSON.stringify(type.specifier)})`] : []), ...type.path].join(
      '.',
    )
    const names = Array.from({ length: count }, (_, index) => `Argument${index}`)
    const filled = `typeof ${name}${method === undefined ? '' : `.${method}`}<${names.join(', ')}>`
    const pattern = `${name}<${names.map((each) => `infer ${each}`).join(', ')}>`
    const answer = this.#probes.ask(site, `null as any as (Hole0 extends ${pattern} ? ${filled} : never)`, [instance])
    if (answer?.shape.kind !== 'object') return []
    const handle = answer.shape.handle as Type
    const read = async (): Promise<Signature[]> =>
      mapTogether(await (method === undefined ? handle.getConstructSignatures() : handle.getCallSignatures()), (each) =>
        readSignature(this.#reader, each),
      )
    return remember(this.#signatures, answer.node, () => fetched(read))()
  }
}
