import 'reflect-metadata'
import { DataSource } from 'typeorm'
import { Author, Post, Tag } from './entities.js'

/** An empty SQLite database in memory. */
export function openDatabase(): Promise<DataSource> {
  return new DataSource({ type: 'sqljs', entities: [Author, Post, Tag], synchronize: true }).initialize()
}
