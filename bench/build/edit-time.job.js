import { setTimeout as sleep } from 'node:timers/promises'
import { medians } from '../support/statistics.js'
import { startDevServer } from './dev-server.js'

const PAUSE = 200

export default async function timeEdits({ root, count, edits }) {
  const server = await startDevServer(root, count)
  const samples = []
  for (let revision = 1; revision <= edits; revision++) {
    samples.push(await server.edit(revision))
    await sleep(PAUSE)
  }
  await server.close()
  return medians(samples)
}
