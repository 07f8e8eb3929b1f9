import { PrismaLibSql } from '@prisma/adapter-libsql'
import { PrismaClient } from './generated/client.js'

// An application would leave these to `prisma migrate`.
const TABLES = [
  'Author (id INTEGER PRIMARY KEY, name TEXT NOT NULL, passwordHash TEXT NOT NULL)',
  'Tag (id INTEGER PRIMARY KEY, name TEXT NOT NULL)',
  `Post (id INTEGER PRIMARY KEY, title TEXT NOT NULL, summary TEXT, settings JSONB NOT NULL,
    createdAt DATETIME NOT NULL DEFAULT CURRENT_TIMESTAMP, updatedAt DATETIME NOT NULL,
    authorId INTEGER NOT NULL REFERENCES Author)`,
  '_PostToTag (A INTEGER NOT NULL REFERENCES Post, B INTEGER NOT NULL REFERENCES Tag, PRIMARY KEY (A, B))',
]

/** An empty SQLite database in this file. */
export async function openDatabase(file: string): Promise<PrismaClient> {
  const prisma = new PrismaClient({ adapter: new PrismaLibSql({ url: `file:${file}` }) })
  for (const table of TABLES) await prisma.$executeRawUnsafe(`CREATE TABLE ${table}`)
  return prisma
}
