import { PGlite } from '@electric-sql/pglite'
import { PGLiteSocketServer } from '@electric-sql/pglite-socket'
import { Sequelize } from 'sequelize'
import { defineModels } from './models.js'

/** An empty Postgres database in memory. Sequelize reaches it through a local socket. */
export async function openDatabase(): Promise<{ sequelize: Sequelize; close(): Promise<void> }> {
  const db = await PGlite.create()
  const server = new PGLiteSocketServer({ db, host: '127.0.0.1', port: 0, maxConnections: 2 })
  await server.start()
  const sequelize = new Sequelize(`postgres://postgres@${server.getServerConn()}/postgres`, {
    logging: false,
    pool: { max: 1 },
  })
  defineModels(sequelize)
  await sequelize.sync()
  const close = async (): Promise<void> => {
    await sequelize.close()
    await server.stop()
    await db.close()
  }
  return { sequelize, close }
}
