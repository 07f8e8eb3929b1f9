// The rows of a projection's model, as the package's own types spell them. Their first type argument is the model's name.
import { remember } from '../support/collections.js'
import { known, load } from '../support/lazy.js'
import type { ObjectShape, Shape } from './shape.js'
import { unionOf } from './shapes.js'

const ROW_FILE = /\/api\/(prisma|drizzle)\.d\.[cm]?ts$/

export function isRowAlias({ named }: Shape): boolean {
  return named !== undefined && named.name.endsWith('Row') && ROW_FILE.test(named.file)
}

/**
 * Names a row after its model. Drizzle's rows have a type for each path to a table, of which the first stands for all,
 * so that a relation that leads back to a table leads back to the same shape.
 */
export async function asRow(alias: ObjectShape, seen: Map<string, Shape>): Promise<Shape> {
  const [model, owner] = await load(alias.typeArguments)
  if (model?.kind !== 'literal') return alias
  const [name, { file }] = [String(model.value), alias.named!]
  const row = { named: { name, file }, text: known(name), typeArguments: known([]), rowOf: ROW_FILE.exec(file)![1] }
  return remember(seen, `${owner!.id} ${name}`, () => ({ ...alias, ...row }))
}

/** The checker would spell out the rows in a list or a union. */
export async function withModelNames(text: string, shape: Shape): Promise<string> {
  if (!/^(?:readonly )?(?:Prisma|Drizzle)Row</.test(text)) return text
  if (shape.kind === 'union') return load(unionOf(shape.members).text)
  return shape.kind === 'list' ? load(() => `${shape.element().text()}[]`) : text
}
