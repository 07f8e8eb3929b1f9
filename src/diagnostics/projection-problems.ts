// The catalogue's messages about projections.
import { type Advice, advise, ignoring, tentative } from './advice.js'
import type { Problem } from './diagnostic.js'
import { keyOf, quote } from './wording.js'

const leaveOut = (path: string): Advice | false => path !== '' && tentative(ignoring({ path }))

export const notAModel = (model: string): Problem => ({
  code: 'unresolved-type',
  message: `${model} is no model of Prisma or Drizzle.`,
  fix: "For Prisma:  defineProjection<PrismaClient['order'], Target>()\nFor Drizzle:  defineProjection<typeof db.query.orders, Target>()",
})

export const unknownReads = (name: string, path: string): Problem => ({
  code: 'unknown-reads',
  message: `${name} lets a row or a list of rows escape, so the columns that it reads are not known.`,
  ...advise(
    'Declare them in the type of its parameter:  (row: { name: string }) => …',
    path !== '' && `Or name them:  fields: { ${keyOf(path)}: { from: …, using: … } }`,
    leaveOut(path),
  ),
})

export const recursiveReads = (path: string): Problem => ({
  code: 'unknown-reads',
  message: `The target holds itself at ${quote(path)}, so no query is deep enough.`,
  ...advise('Give that field a type that does not hold it again.', leaveOut(path)),
})

export const rowIsPassedOn = (path: string): Problem => ({
  code: 'unknown-reads',
  message: `${path === '' ? 'The result' : quote(path)} gets a row as it is, and its type does not say which columns that needs.`,
  ...advise('Give it a type that declares its fields.', leaveOut(path)),
})
