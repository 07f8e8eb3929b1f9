import { PrismaLibSql } from '@prisma/adapter-libsql'
import { Prisma, PrismaClient } from './generated/client.js'

export type Models = PrismaClient
export type Money = Prisma.Decimal
export type Json = Prisma.JsonValue
export const money = (text: string): Money => new Prisma.Decimal(text)

export async function open(statements: string[], log: (sql: string) => void, file: string) {
  const adapter = new PrismaLibSql({ url: `file:${file}` })
  const prisma = new PrismaClient({ adapter, log: [{ emit: 'event', level: 'query' }] })
  for (const statement of statements) await prisma.$executeRawUnsafe(statement)
  prisma.$on('query', ({ query }) => log(query))
  return { client: prisma, models: prisma, close: () => prisma.$disconnect() }
}
