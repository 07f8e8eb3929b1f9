import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { createServer } from 'vite'
import { startStopwatch } from '../support/stopwatch.js'
import { viteConfig } from '../support/vite.js'
import { mapperFile, revisedField, typesFile, typesModule } from './corpus.js'

const PATIENCE = 30_000

/** A Vite dev server, with its real file watcher, that has served every mapper of the corpus once. */
export async function startDevServer(root, count) {
  const server = await createServer({
    ...(await viteConfig(root, {})),
    server: { middlewareMode: true, ws: false },
    optimizeDeps: { noDiscovery: true },
  })
  const serve = async (index) => (await server.environments.client.transformRequest(`/${mapperFile(index)}`)).code
  await Promise.all(Array.from({ length: count }, (_, index) => serve(index)))
  // The watcher misses an edit that comes while it is still listing the files.
  await sleep(1000)

  /** Renames a field in a file of types, and times how long it takes until the server gives the mapper for it. */
  async function edit(revision) {
    const index = revision % count
    const elapsed = startStopwatch()
    writeFileSync(join(root, typesFile(index)), typesModule(index, revision))
    while (!(await serve(index)).includes(revisedField(index, revision))) {
      if (elapsed().time > PATIENCE) throw new Error(`${mapperFile(index)} stayed stale after its types were edited.`)
      await sleep(1)
    }
    return elapsed()
  }

  return { edit, close: () => server.close() }
}
