import { runIsolated } from '../support/isolated.js'
import { flatMemoryRow } from '../support/memory.js'
import { withProject } from '../support/project.js'
import { projectWithMappers } from './corpus.js'

const JOB = new URL('edit-memory.job.js', import.meta.url)
const MAPPERS = 100

export async function measure({ quick }) {
  const edits = quick ? 60 : 300
  const { result } = await withProject(projectWithMappers(MAPPERS), (root) =>
    runIsolated(JOB, { root, count: MAPPERS, edits }, { cwd: root }),
  )
  const rows = [flatMemoryRow('Node, retained', result.node), flatMemoryRow('Sidecar, resident', result.sidecar)]
  return [{ title: `Memory over ${edits} edits in the dev server`, rows }]
}
