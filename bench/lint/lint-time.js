import { PROPERTIES_PER_MAPPER, projectWithMappers } from '../build/corpus.js'
import { runIsolated } from '../support/isolated.js'
import { withProject } from '../support/project.js'
import { atMost, milliseconds } from '../support/report.js'

const COUNT = 1000
const EDIT_LIMIT = 100
const EDITS = {
  sound: 'An edit that leaves the mapper sound',
  broken: 'An edit that breaks the mapper',
  types: 'A type changes in another file',
}

export async function measure({ quick }) {
  const { result } = await withProject(projectWithMappers(COUNT), (root) =>
    runIsolated(new URL('lint-time.job.js', import.meta.url), { root, edits: quick ? 10 : 50 }, { cwd: root }),
  )
  const row = (name, { median, slowest }, verdict) => ({
    Case: name,
    Slowest: slowest === undefined ? '' : milliseconds(slowest),
    ...(verdict ?? { Figure: milliseconds(median), Target: '', Result: '' }),
  })
  const rows = [
    ...Object.entries(EDITS).map(([key, name]) =>
      row(name, result[key], atMost(EDIT_LIMIT, result[key].median, milliseconds)),
    ),
    row('A file with no mapper', result.plain),
    row('The first mapper, which opens the project', result.first),
  ]
  const project = `${COUNT.toLocaleString('en-US')} mappers of ${PROPERTIES_PER_MAPPER} properties`
  return [{ title: `ESLint's answer, its own parsing included, in a project of ${project} (medians)`, rows }]
}
