// Forty related models for each ORM, and ten views of them, as projections and as the ORM's own selections.
const COUNT = 40
const indexes = [...Array(COUNT).keys()]
const at = (index) => (index + COUNT) % COUNT
const COLUMNS = ['name', 'title', 'code', 'note', 'city', 'street', 'phone', 'email']
// Each model refers to the next one and to the seventh after it.
const LINKS = [
  { one: 'parent', many: 'children', step: 1 },
  { one: 'owner', many: 'owned', step: 7 },
]

const prismaModel = (index) => `model M${index} {
  id Int @id
  ${COLUMNS.map((name) => `${name} String`).join('\n')}
  ${LINKS.map(
    ({ one, many, step }) => `${one}Id Int
  ${one} M${at(index + step)} @relation("${one}${index}", fields: [${one}Id], references: [id])
  ${many} M${at(index - step)}[] @relation("${one}${at(index - step)}")`,
  ).join('\n')}
}`

const drizzleTable = (index) => `export const m${index} = pgTable('m${index}', {
  id: integer().primaryKey(), parentId: integer().notNull(), ownerId: integer().notNull(),
  ${COLUMNS.map((name) => `${name}: text().notNull()`).join()}
})`
const drizzleRelations = (index) => `export const r${index} = relations(m${index}, ({ one, many }) => ({
  ${LINKS.map(
    ({
      one,
      many,
      step,
    }) => `${one}: one(m${at(index + step)}, { fields: [m${index}.${one}Id], references: [m${at(index + step)}.id] }),
  ${many}: many(m${at(index - step)})`,
  ).join()}
}))`

function views(header, ownQuery, isProjected) {
  const view = (index) => {
    const model = `m${index * 4}`
    if (!isProjected) return `export const rows${index} = await models.${model}.findMany(${ownQuery})`
    return `type Dto${index} = { id: number; label: string; boss: string; city: string; children: { title: string }[] }
const view${index} = defineProjection<typeof models.${model}, Dto${index}>({
  fields: { label: (row) => row.name + row.owner.name, boss: 'parent.name', city: { from: 'owner.city', using: (city) => city.trim() } },
})
export const rows${index} = (await models.${model}.findMany({ ...view${index}.query })).map(view${index}.map)`
  }
  return [`import { defineProjection } from 'mapwright'`, header, ...indexes.slice(0, 10).map(view)].join('\n')
}

const PRISMA = [
  `import type { PrismaClient } from './generated/client.js'\ndeclare const models: PrismaClient`,
  '{ select: { id: true, name: true, owner: { select: { name: true, city: true } }, parent: { select: { name: true } }, children: { select: { title: true } } } }',
]
const DRIZZLE = [
  `import type { PgliteDatabase } from 'drizzle-orm/pglite'\nimport * as schema from './tables.js'\ndeclare const models: PgliteDatabase<typeof schema>['query']`,
  '{ columns: { id: true, name: true }, with: { owner: { columns: { name: true, city: true } }, parent: { columns: { name: true } }, children: { columns: { title: true } } } }',
]

export const MANY_MODELS = {
  'many/schema.prisma': `generator client {\n provider = "prisma-client"\n output = "./generated"\n importFileExtension = "js"\n}
datasource db {\n provider = "sqlite"\n}\n${indexes.map(prismaModel).join('\n')}`,
  'many/tables.ts': `import { relations } from 'drizzle-orm'\nimport { integer, pgTable, text } from 'drizzle-orm/pg-core'
${[...indexes.map(drizzleTable), ...indexes.map(drizzleRelations)].join('\n')}`,
  'many/prisma-own.ts': views(...PRISMA, false),
  'many/prisma-projected.ts': views(...PRISMA, true),
  'many/drizzle-own.ts': views(...DRIZZLE, false),
  'many/drizzle-projected.ts': views(...DRIZZLE, true),
}
