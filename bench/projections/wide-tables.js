// Two tables of over thirty columns, and three ways for each ORM to get a view of six fields from them.
const filler = (prefix) => Array.from({ length: 30 }, (_, index) => `${prefix}${index}`)
const CUSTOMER = ['name', 'city', ...filler('detail')]
const SALE = ['code', 'status', 'note', ...filler('extra')]
const CUSTOMERS = 100

const table = (name, keys, texts, count, keysOf) => [
  `CREATE TABLE "${name}" (id integer PRIMARY KEY, ${[...keys.map((key) => `"${key}" integer`), ...texts.map((text) => `${text} text`)].join()})`,
  `INSERT INTO "${name}" VALUES ${Array.from({ length: count }, (_, id) => `(${[id, ...keysOf(id), ...texts.map((text) => `'The ${text} of row ${id}'`)].join()})`).join()}`,
]

export const statementsFor = (sales) => [
  ...table('Customer', [], CUSTOMER, CUSTOMERS, () => []),
  ...table('Sale', ['customerId'], SALE, sales, (id) => [id % CUSTOMERS]),
]

const contenders = (select, include) => `
type SaleDto = { id: number; code: string; status: string; note: string; customerName: string; customerCity: string }
type Selected = Omit<SaleDto, 'customerName' | 'customerCity'> & { customer: { name: string; city: string } }

const view = defineProjection<Sales, SaleDto>({ flatten: true })
const byHand = (sale: Selected): SaleDto => ({
  id: sale.id, code: sale.code, status: sale.status, note: sale.note,
  customerName: sale.customer.name, customerCity: sale.customer.city,
})

export const contendersFor = (sales: Sales) => ({
  projection: async () => (await sales.findMany({ ...view.query })).map(view.map),
  hand: async () => (await sales.findMany(${select})).map(byHand),
  whole: async () => (await sales.findMany({ ${include}: { customer: true } })).map(byHand),
})`

const OWN = 'id: true, code: true, status: true, note: true'
const RELATED = '{ name: true, city: true }'
const prismaColumns = (names) => names.map((name) => `${name} String`).join('\n')
const drizzleColumns = (names) => names.map((name) => `${name}: text().notNull()`).join()

export const FILES = {
  'src/schema.prisma': `generator client {\nprovider = "prisma-client"\noutput = "./generated"\n}
datasource db {\nprovider = "sqlite"\n}
model Customer {\nid Int @id\nsales Sale[]\n${prismaColumns(CUSTOMER)}\n}
model Sale {\nid Int @id\ncustomerId Int\ncustomer Customer @relation(fields: [customerId], references: [id])\n${prismaColumns(SALE)}\n}`,

  'src/prisma.ts': `import { PrismaLibSql } from '@prisma/adapter-libsql'
import { defineProjection } from 'mapwright'
import { PrismaClient } from './generated/client'

type Sales = PrismaClient['sale']
export async function open(statements: string[]) {
  const prisma = new PrismaClient({ adapter: new PrismaLibSql({ url: ':memory:' }) })
  for (const statement of statements) await prisma.$executeRawUnsafe(statement)
  return { sales: prisma.sale, close: () => prisma.$disconnect() }
}
${contenders(`{ select: { ${OWN}, customer: { select: ${RELATED} } } }`, 'include')}`,

  'src/drizzle.ts': `import { PGlite } from '@electric-sql/pglite'
import { relations } from 'drizzle-orm'
import { integer, pgTable, text } from 'drizzle-orm/pg-core'
import { drizzle, type PgliteDatabase } from 'drizzle-orm/pglite'
import { defineProjection } from 'mapwright'

const customer = pgTable('Customer', { id: integer().primaryKey(), ${drizzleColumns(CUSTOMER)} })
const sale = pgTable('Sale', { id: integer().primaryKey(), customerId: integer().notNull(), ${drizzleColumns(SALE)} })
const links = relations(sale, ({ one }) => ({ customer: one(customer, { fields: [sale.customerId], references: [customer.id] }) }))
const schema = { customer, sale, links }

type Sales = PgliteDatabase<typeof schema>['query']['sale']
export async function open(statements: string[]) {
  const client = new PGlite()
  await client.exec(statements.join(';'))
  return { sales: drizzle({ client, schema }).query.sale, close: () => client.close() }
}
${contenders(`{ columns: { ${OWN} }, with: { customer: { columns: ${RELATED} } } }`, 'with')}`,
}
