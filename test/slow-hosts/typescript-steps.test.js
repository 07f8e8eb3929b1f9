import { describe, expect, test } from 'vitest'
import * as fixtures from '../hosts/support/fixtures.js'
import { createHostProject, installed, tsconfig } from './support.js'

const { CAR_DTO, CAR_FILES } = fixtures

/** A class that is named only as a type, an enum, a date and a callback: all must survive the TypeScript step. */
const RICH_FILES = {
  'src/model.ts': `export enum Status { Open = 'open', Paid = 'paid' }
    export class Order { constructor(readonly id: number, readonly status: Status, readonly at: Date, readonly label: string) {} }
    export interface Row { id: string; status: 'open' | 'paid'; at: string }`,
  'src/main.ts': `import { defineMapper } from 'mapwright'
    import { Order, Row } from './model'
    class Orders {
      prefix = '#'
      read = defineMapper<Row, Order>({ fields: { label: (row) => this.prefix + row.id } })
    }
    const order = new Orders().read({ id: '7', status: 'paid', at: '2024-02-03T00:00:00Z' })
    console.log(JSON.stringify({ ...order, type: order.constructor.name }))`,
}
const RICH_RESULT = { id: 7, status: 'paid', at: '2024-02-03T00:00:00.000Z', label: '#7', type: 'Order' }

const webpackWith = (loaderOptions, module) => ({
  command: [installed('webpack/bin/webpack.js')],
  files: {
    'package.json': '{}',
    ...tsconfig({ module, moduleResolution: 'node', sourceMap: true, noUnusedLocals: true }),
    'webpack.config.js': `const mapwright = require('mapwright/webpack')
      module.exports = {
        mode: 'development',
        devtool: 'source-map',
        target: 'node',
        entry: './src/main.ts',
        output: { path: __dirname + '/out', filename: 'main.cjs' },
        resolve: { extensions: ['.ts', '.js'] },
        module: { rules: [{ test: /\\.ts$/, loader: 'ts-loader', options: ${JSON.stringify(loaderOptions)} }] },
        plugins: [mapwright()],
      }`,
  },
})

const rollupWith = (plugins) => ({
  command: [installed('rollup/dist/bin/rollup'), '--config'],
  files: {
    ...tsconfig({ module: 'esnext', moduleResolution: 'bundler', sourceMap: true }),
    'rollup.config.js': `import typescript from '@rollup/plugin-typescript'
      import mapwright from 'mapwright/rollup'
      export default {
        input: 'src/main.ts',
        output: { file: 'out/main.cjs', format: 'cjs', sourcemap: true },
        plugins: ${plugins},
      }`,
  },
})

describe.each([
  ['ts-loader, from a CommonJS config', webpackWith({}, 'esnext')],
  ['ts-loader that only transpiles, to CommonJS', webpackWith({ transpileOnly: true }, 'commonjs')],
  ['@rollup/plugin-typescript', rollupWith('[typescript({ noEmitOnError: true }), mapwright()]')],
])('%s', (_, { command, files }) => {
  async function built(sources) {
    const project = createHostProject({ ...files, ...sources })
    return { ...project, ...(await project.node(...command)) }
  }

  test('builds mappers that run', async () => {
    const { output, failed, printed } = await built(RICH_FILES)
    expect(failed, output).toBe(false)
    expect(await printed('out/main.cjs')).toEqual(RICH_RESULT)
  })

  test('fails with the place of a problem, and builds once it is fixed', async () => {
    const { output, failed, write, node, printed } = await built({ ...CAR_FILES, ...fixtures.WITH_UNMAPPED_TARGET })
    expect({ failed, output }).toEqual({ failed: true, output: expect.stringMatching(fixtures.UNMAPPED_TARGET) })
    write(CAR_FILES)
    expect(await node(...command)).toMatchObject({ failed: false })
    expect(await printed('out/main.cjs')).toEqual(CAR_DTO)
  })

  test("maps an error in a user's expression back to its line", async () => {
    const { node } = await built(fixtures.THROWING_FILES)
    const { stderr } = await node('--enable-source-maps', 'out/main.cjs')
    expect(stderr).toMatch(/Error: no label for 1\n.*src[\\/]main\.ts:7:/)
  })
})
