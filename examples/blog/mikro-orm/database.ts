import { MikroORM } from '@mikro-orm/libsql'
import { Author, Post, Tag } from './entities.js'

/** An empty SQLite database in memory. */
export async function openDatabase(): Promise<MikroORM> {
  const orm = await MikroORM.init({ dbName: ':memory:', entities: [Author, Post, Tag] })
  await orm.schema.createSchema()
  return orm
}
