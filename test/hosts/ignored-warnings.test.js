import { rspack } from '@rspack/core'
import { describe, expect, test } from 'vitest'
import webpack from 'webpack'
import forRspack from '../../dist/hosts/rspack.js'
import forWebpack from '../../dist/hosts/webpack.js'
import { DOUBTFUL } from '../cli/project.js'
import { createProject, PACKAGE_ROOT } from './support/project.js'

const NEST = /^(?!CriticalDependenciesWarning$)/
const loader = `${PACKAGE_ROOT}/test/hosts/support/swc-loader.cjs`

describe.each([
  ['webpack', webpack, forWebpack],
  ['Rspack', rspack, forRspack],
])('%s', (_, bundle, mapwright) => {
  test("shows our warning and no other past Nest's filter, and obeys the user's own filters", async () => {
    const { root } = createProject({ 'src/main.ts': `${DOUBTFUL}\nrequire(process.env.NAME)` })
    const warningsWith = (ignoreWarnings) =>
      new Promise((resolve, reject) => {
        const module = { rules: [{ test: /\.ts$/, loader }] }
        const config = { context: root, mode: 'none', entry: './src/main.ts', output: { path: `${root}/out` }, module }
        bundle({ ...config, ignoreWarnings, plugins: [mapwright()] }, (error, stats) =>
          error
            ? reject(error)
            : resolve(stats.toJson().warnings.map(({ message }) => /unmapped/.exec(message)?.[0] ?? message)),
        )
      })
    const filters = [[], [NEST], [NEST, /unmapped/], [{ module: /main/ }], [() => true]]
    const [all, ...rest] = await Promise.all(filters.map(warningsWith))
    expect(all).toHaveLength(2)
    expect(rest).toEqual([['unmapped'], [], [], []])
  })
})
