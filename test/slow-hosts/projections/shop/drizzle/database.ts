import { PGlite } from '@electric-sql/pglite'
import { drizzle, type PgliteDatabase } from 'drizzle-orm/pglite'
import * as schema from './schema.js'

export type Database = PgliteDatabase<typeof schema>
export type Models = Database['query']
export type Money = string
export type Json = unknown
export const money = (text: string): Money => text

export async function open(statements: string[], log: (sql: string) => void) {
  const client = new PGlite()
  await client.exec(statements.join(';'))
  const db = drizzle({ client, schema, logger: { logQuery: log } })
  return { client: db, models: db.query, close: () => client.close() }
}
