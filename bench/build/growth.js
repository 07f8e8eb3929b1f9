import { withProject } from '../support/project.js'
import { atMost, megabytes, milliseconds } from '../support/report.js'
import { takeTurns } from '../support/statistics.js'
import { contendersFor } from './contenders.js'
import { projectWithMappers } from './corpus.js'

const GROWTH_LIMIT = 12
const MEMORY_LIMIT = 1e9

export async function measure({ quick }) {
  const [few, many] = quick ? [100, 1000] : [1000, 10_000]
  const withColdBuild = (count, use) =>
    withProject(projectWithMappers(count), (root) => use(contendersFor(root, count).cold))
  const spent = await withColdBuild(few, (small) =>
    withColdBuild(many, (large) => takeTurns({ small, large }, quick ? 1 : 3)),
  )

  const cells = (name, read, format) => ({
    Measure: name,
    [`${few.toLocaleString('en-US')} mappers`]: format(read(spent.small)),
    [`${many.toLocaleString('en-US')} mappers`]: format(read(spent.large)),
  })
  const growth = (name, read, format) => ({
    ...cells(name, read, format),
    ...atMost(GROWTH_LIMIT, read(spent.large) / read(spent.small)),
  })
  const totalMemory = ({ memory, sidecarMemory }) => memory + sidecarMemory
  const rows = [
    growth('Time of a cold build', ({ time }) => time, milliseconds),
    growth('Peak memory of Node', ({ memory }) => memory, megabytes),
    growth('Peak memory of the sidecar', ({ sidecarMemory }) => sidecarMemory, megabytes),
    {
      ...cells('Both peaks, at 1,000 mappers', totalMemory, megabytes),
      ...atMost(MEMORY_LIMIT, totalMemory(quick ? spent.large : spent.small), megabytes),
    },
  ]
  return [{ title: 'Growth with ten times the mappers', rows }]
}
