// The parameter of an inline `using` between two lists is typed as the list and as its element at once (api/lists.ts).
// Such a type reads as the list. A function that turns out to take the element is read again in the next round of
// probes, where its parameter is `{ mapwright$element: line }`, so that every type in its body is the true one.
import type * as ast from 'typescript/ast'
import { SyntaxKind } from 'typescript/ast'
import type { Symbol as Declared, Type } from 'typescript/async'
import { mapTogether } from '../support/collections.js'
import { load } from '../support/lazy.js'
import type { Shape } from './shape.js'
import { membersOf, present } from './shapes.js'
import { nameOfAccess, WRAPPERS } from './syntax.js'
import type { TypeReader } from './type-reader.js'

export type Half = 'list' | 'element'

/** What goes around the parameter of a function that takes the element. */
export const AS_ELEMENT = ['{ mapwright$element: ', ' }'] as const

const TAKEN_AS_LIST = new Set([SyntaxKind.SpreadElement, SyntaxKind.ForOfStatement, SyntaxKind.ArrayBindingPattern])

/** Gives nothing for a type that is not both. */
export function halfOf(type: Type, half: Half): Promise<Declared | undefined> {
  return type.getProperty(`mapwright$${half}`)
}

export function isTakenAsElement({ name }: ast.ParameterDeclaration): boolean {
  return name.kind === SyntaxKind.ObjectBindingPattern && name.getText().startsWith(AS_ELEMENT[0])
}

/** How a function uses its first parameter. Gives nothing if that does not have both types. */
export async function halfTakenBy(
  reader: TypeReader,
  node: ast.FunctionExpression,
): Promise<Half | 'both' | undefined> {
  const { checker } = reader
  const [parameter] = node.parameters
  if (!parameter || parameter.type || parameter.dotDotDotToken) return undefined
  if (isTakenAsElement(parameter)) return 'element'
  const declared = await checker.getTypeAtLocation(parameter)
  const [listHalf, elementHalf] = await Promise.all([halfOf(declared, 'list'), halfOf(declared, 'element')])
  if (!listHalf || !elementHalf) return undefined
  const [list, element] = await checker.getTypeOfSymbol([listHalf, elementHalf])
  const halves = { reader, list: list!, element: element! }

  // Going by type, and not by name, finds the parameter's other names too.
  const candidates = candidatesIn(node)
  const types = await checker.getTypeAtLocation(candidates)
  const signs = await mapTogether(candidates, async (use, index) =>
    (await halfOf(types[index]!, 'list')) ? signsIn(use, halves) : [],
  )
  const [isList, isElement] = (['list', 'element'] as const).map((half) => signs.flat().includes(half))
  if (isList || isElement) return isList && isElement ? 'both' : isList ? 'list' : 'element'
  // The target is a list, so a function that gives anything else is for one element.
  const result = await (await checker.getSignatureFromDeclaration(node)).getReturnType()
  return (await mayBeList(await reader.shapeOf(result))) ? 'list' : 'element'
}

function candidatesIn({ parameters, body }: ast.FunctionExpression): ast.Node[] {
  const found: ast.Node[] = []
  const visit = (node: ast.Node): undefined => {
    const isPattern = node.kind === SyntaxKind.ObjectBindingPattern || node.kind === SyntaxKind.ArrayBindingPattern
    const isName = node.kind === SyntaxKind.Identifier && (node.parent as ast.BindingElement).name !== node
    if (isPattern || isName) found.push(node)
    node.forEachChild(visit)
  }
  visit(parameters[0]!)
  visit(body)
  return found
}

interface Halves extends Record<Half, Type> {
  readonly reader: TypeReader
}

/** The halves that one use cannot do without. */
async function signsIn(use: ast.Node, halves: Halves): Promise<(Half | undefined)[]> {
  const { parent } = use
  if (use.kind === SyntaxKind.ObjectBindingPattern) {
    return mapTogether((use as ast.ObjectBindingPattern).elements, async ({ propertyName, name, dotDotDotToken }) => {
      const key = ((propertyName ?? name) as ast.Identifier | undefined)?.text
      return dotDotDotToken ? 'element' : key === undefined ? undefined : ownerOf(key, false, halves)
    })
  }
  if (TAKEN_AS_LIST.has(use.kind) || TAKEN_AS_LIST.has(parent.kind)) return ['list']
  if (WRAPPERS.has(parent.kind) && parent.kind !== SyntaxKind.AsExpression) return signsIn(parent, halves)
  if (parent.kind === SyntaxKind.SpreadAssignment) return ['element']
  const name = nameOfAccess(parent)
  if (name !== undefined) {
    const call = parent.parent as ast.CallExpression
    return [await ownerOf(name, call.kind === SyntaxKind.CallExpression && call.expression === parent, halves)]
  }
  const { checker } = halves.reader
  if (parent.kind === SyntaxKind.ElementAccessExpression) {
    const key = present(await halves.reader.shapeAt((parent as ast.ElementAccessExpression).argumentExpression))
    return [membersOf(key).every((each) => 'primitive' in each && each.primitive === 'number') ? 'list' : 'element']
  }
  const wanted = await checker.getContextualType(use as ast.Expression)
  if (!wanted) return []
  const [listFits, elementFits] = await mapTogether([halves.list, halves.element], (half) =>
    checker.isTypeAssignableTo(half, wanted),
  )
  return listFits === elementFits ? [] : [listFits ? 'list' : 'element']
}

/** Of a name that both have, such as `at`, one that is read and not called is the element's field. */
async function ownerOf(name: string, isCalled: boolean, { list, element }: Halves): Promise<Half | undefined> {
  if (/^\d+$/.test(name)) return 'list'
  const [inList, inElement] = await Promise.all([list.getProperty(name), element.getProperty(name)])
  if (!inList) return OF_EVERY_OBJECT.has(name) && !inElement ? undefined : 'element'
  if (!inElement) return OF_EVERY_OBJECT.has(name) ? undefined : 'list'
  return isCalled || name === 'length' || name === 'size' ? undefined : 'element'
}

const OF_EVERY_OBJECT = new Set(Object.getOwnPropertyNames(Object.prototype))

async function mayBeList(result: Shape): Promise<boolean> {
  const answers = await mapTogether(membersOf(present(result)), async (each) => {
    if (each.kind === 'promise') return mayBeList(await load(each.value))
    if (each.kind === 'object') return Boolean((await load(each.members)).iterates)
    return !('primitive' in each)
  })
  return answers.length === 0 || answers.includes(true)
}
