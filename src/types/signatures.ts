import type * as ast from 'typescript/ast'
import type { Signature as Callable, Symbol as Declared } from 'typescript/async'
import { CheckFlags } from 'typescript/async'
import { mapTogether } from '../support/collections.js'
import { fetched, load } from '../support/lazy.js'
import { halfOf, isTakenAsElement } from './list-or-element.js'
import type { Parameter, Signature } from './shape.js'
import type { TypeReader } from './type-reader.js'

export async function readSignature(reader: TypeReader, signature: Callable): Promise<Signature> {
  const symbols = await signature.getParameters()
  const parameters = await mapTogether(symbols, async (symbol, index): Promise<Parameter[]> => {
    const [type, node] = await Promise.all([
      reader.checker.getParameterType(signature, index),
      symbol.valueDeclaration?.resolve() as Promise<ast.ParameterDeclaration | undefined> | undefined,
    ])
    const isRest = signature.hasRestParameter && index === symbols.length - 1
    const spelledOut = isRest ? await tupleParameters(reader, symbol) : undefined
    const isOptional = node?.questionToken ?? node?.initializer ?? symbol.checkFlags & CheckFlags.OptionalParameter
    const arity = isRest ? 'rest' : isOptional ? 'optional' : 'required'
    const element = node?.name && isTakenAsElement(node) ? await halfOf(type, 'element') : undefined
    const shape = await (element ? reader.shapeOfSymbol(element) : reader.shapeOf(type))
    return spelledOut ?? [{ name: symbol.name, shape, arity }]
  })
  const { declaration } = signature
  const typeParameterCount = signature.typeParameters?.length ?? 0
  return {
    parameters: parameters.flat(),
    result: fetched(async () => reader.shapeOf(await signature.getReturnType())),
    declaration: declaration && `${declaration.path}:${declaration.index}`,
    isGeneric: typeParameterCount > 0,
    typeParameterCount,
    returnsThis: fetched(async () => {
      // In a signature that is read from an instance, `this` has become the class.
      const node = await declaration?.resolve()
      const result = node && (await (await reader.checker.getSignatureFromDeclaration(node)).getReturnType())
      return result !== undefined && result.isTypeParameter() && result.isThisType === true
    }),
    isUpdater: symbols[0]?.name === 'target' && symbols[1]?.name === 'source',
  }
}

/** `...args: [props: Props, options?: Options]` stands for two parameters. */
async function tupleParameters(reader: TypeReader, rest: Declared): Promise<Parameter[] | undefined> {
  const tuple = await reader.shapeOfSymbol(rest)
  if (tuple.kind !== 'tuple') return undefined
  const type = await reader.checker.getTypeOfSymbol(rest)
  const labels = type.isTupleType() ? (await type.getTarget()).labeledElementDeclarations : undefined
  return mapTogether(await load(tuple.elements), async ({ shape, arity }, index) => {
    const label = (await labels?.[index]?.resolve()) as ast.NamedTupleMember | undefined
    return { name: label?.name.getText() ?? `__${index}`, shape, arity }
  })
}
