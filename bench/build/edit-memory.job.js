import pidusage from 'pidusage'
import { retainedMemory } from '../support/memory.js'
import { onSidecarStart } from '../support/sidecars.js'
import { startDevServer } from './dev-server.js'

const EDITS_PER_SAMPLE = 4

export default async function sampleMemory({ root, count, edits }) {
  let sidecar
  onSidecarStart((pid) => (sidecar = pid))
  const server = await startDevServer(root, count)
  const samples = { node: [], sidecar: [] }
  for (let revision = 1; revision <= edits; revision++) {
    await server.edit(revision)
    if (revision % EDITS_PER_SAMPLE > 0) continue
    samples.node.push(retainedMemory())
    samples.sidecar.push((await pidusage(sidecar)).memory)
  }
  await server.close()
  return samples
}
