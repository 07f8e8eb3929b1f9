import { execFileSync } from 'node:child_process'
import { readFileSync } from 'node:fs'
import { basename } from 'node:path'
import { fileURLToPath } from 'node:url'
import { runInNewContext } from 'node:vm'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { BUNDLE, bundlers } from '../hosts/support/bundlers.js'
import { PACKAGE_CHANGES } from '../projects/package-changes.js'
import { createProject, mapperOf, SOURCE, tsconfig } from '../projects/project.js'

/** Its files are dated back, since webpack keeps nothing that was written just before a build. */
function projectWith(files) {
  const main = `import { map } from './map'\nreport(Object.keys(map(${JSON.stringify(SOURCE)})).join(''))`
  const sources = { 'tsconfig.json': tsconfig({}, { include: ['src'] }), 'src/map.ts': mapperOf('sdk') }
  const project = createProject({ ...sources, 'src/main.ts': main, ...files }, {})
  execFileSync('find', [project.root, '-exec', 'touch', '-h', '-t', '202001010000', '{}', '+'])
  return project
}

function bundledFields(project) {
  let fields
  runInNewContext(readFileSync(project.path(BUNDLE), 'utf8'), { report: (given) => (fields = given) })
  return fields
}

describe("webpack's disk cache", () => {
  async function build(project, host, settings) {
    const transformed = []
    const directory = project.path('cache')
    const cache =
      host === 'webpack'
        ? { type: 'filesystem', cacheDirectory: directory }
        : { type: 'persistent', storage: { type: 'filesystem', directory } }
    const onTransform = (id) => transformed.push(basename(id))
    const result = await bundlers[host].build(project.root, { webpack: { cache }, onTransform, ...settings })
    expect(result).toEqual({ errors: '', warnings: '' })
    return { fields: bundledFields(project), transformed }
  }

  test.each(Object.entries(PACKAGE_CHANGES))('is used until %s', async (_, [files, change]) => {
    const project = projectWith(files)
    await build(project, 'webpack')
    expect(await build(project, 'webpack')).toEqual({ fields: 'a', transformed: [] })
    project.write(change)
    expect(await build(project, 'webpack')).toEqual({ fields: 'b', transformed: ['map.ts'] })
  })

  const loaders = [{ loader: fileURLToPath(new URL('../../dist/hosts/loader.js', import.meta.url)) }]
  test.each([
    ['with the loader alone', 'webpack', { loaders }],
    ['in Rspack', 'rspack', {}],
  ])('follows a relinked package %s', async (_, host, settings) => {
    const [files, change] = PACKAGE_CHANGES['pnpm relinks a transitive package']
    const project = projectWith(files)
    await build(project, host, settings)
    project.write(change)
    expect(await build(project, host, settings)).toEqual({ fields: 'b', transformed: ['map.ts'] })
  })
})

test.each(['a file deep in a package is rewritten', "a workspace package's exports is repointed"])(
  "webpack's watcher builds again when %s",
  async (name) => {
    const [files, change] = PACKAGE_CHANGES[name]
    const project = projectWith(files)
    let fields
    onTestFinished(await bundlers.webpack.watch(project.root, {}, () => (fields = bundledFields(project))))
    await vi.waitFor(() => expect(fields).toBe('a'), { timeout: 20_000 })
    project.write(change)
    await vi.waitFor(() => expect(fields).toBe('b'), { timeout: 20_000 })
  },
)
