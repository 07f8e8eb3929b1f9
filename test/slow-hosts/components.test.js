import { svelte } from '@sveltejs/vite-plugin-svelte'
import vue from '@vitejs/plugin-vue'
import { build, createServer } from 'vite'
import { describe, expect, onTestFinished, test } from 'vitest'
import mapwright from '../../dist/hosts/vite.js'
import { createEditor } from '../hosts/support/editor.js'
import * as fixtures from '../hosts/support/fixtures.js'
import { createHostProject, installed, tsconfig } from './support.js'

const CAR = `{ make: 'Morris', seats: '4', owner: 'Ann', secret: 'hidden' }`

// Each component has two script blocks with a mapper in each, after markup that is not ASCII.
const VUE = {
  'src/Car.vue': `<template><p title="é🚗">{{ Object.values(dto).join() }} {{ size.width + 1 }}</p></template>
<script lang="ts">
import { defineMapper } from 'mapwright'
export const toSize = defineMapper<{ width: string }, { width: number }>()
</script>
<script setup lang="ts">
import type { Car, CarDto } from './types'
const toCarDto = defineMapper<Car, CarDto>()
const dto = toCarDto(${CAR})
const size = toSize({ width: '1' })
</script>`,
  'src/main.ts': `import { createSSRApp } from 'vue'
    import { renderToString } from 'vue/server-renderer'
    import Car from './Car.vue'
    export const html = () => renderToString(createSSRApp(Car))`,
}
const SVELTE = {
  'src/Car.svelte': `<p title="é🚗">{Object.values(dto).join()} {size.width + 1}</p>
<script module lang="ts">
import { defineMapper } from 'mapwright'
export const toSize = defineMapper<{ width: string }, { width: number }>()
</script>
<script lang="ts">
import type { Car, CarDto } from './types'
const toCarDto = defineMapper<Car, CarDto>()
const dto = toCarDto(${CAR})
const size = toSize({ width: '1' })
</script>`,
  'src/main.ts': `import { render } from 'svelte/server'
    import Car from './Car.svelte'
    export const html = async () => render(Car).body`,
}
const printHtml = (file) => ['-e', `import('./out/${file}').then(async (app) => console.log(await app.html()))`]

describe.each([
  ['Vue', VUE, () => vue()],
  ['Svelte', SVELTE, () => svelte({ configFile: false })],
])('%s in Vite', (_, files, framework) => {
  function setUp(changed) {
    const project = createHostProject({ ...fixtures.CAR_FILES, ...files, ...changed })
    const plugins = [framework(), mapwright({ cache: false })]
    return { project, config: { root: project.root, configFile: false, logLevel: 'silent', plugins } }
  }
  const SSR = { build: { ssr: 'src/main.ts', outDir: 'out' } }

  test('a build compiles both script blocks', async () => {
    const { project, config } = setUp()
    await build({ ...config, ...SSR })
    expect((await project.node(...printHtml('main.js'))).output).toContain('>Morris,4 2<')
  })

  test("a problem has the component's own line", async () => {
    const { config } = setUp(fixtures.WITH_UNMAPPED_TARGET)
    await expect(build({ ...config, ...SSR })).rejects.toThrow(/Car\.\w+:8:18 unmapped-target/)
  })

  test('the dev server follows an edited type', async () => {
    const { project, config } = setUp()
    const server = await createServer({ ...config, server: { middlewareMode: true, ws: false } })
    onTestFinished(() => server.close())
    const html = async () => (await server.ssrLoadModule('/src/main.ts')).html()
    expect(await html()).toContain('>Morris,4 2<')
    const { edit, poll } = createEditor(project)
    edit(fixtures.WITH_OWNER)
    await poll(html).toContain('>Ann 2<')
  })
})

test('Vue in webpack compiles both script blocks', async () => {
  const { node } = createHostProject({
    ...fixtures.CAR_FILES,
    ...VUE,
    ...tsconfig({ module: 'esnext', moduleResolution: 'bundler' }),
    'webpack.config.js': `import mapwright from 'mapwright/webpack'
      import { VueLoaderPlugin } from 'vue-loader'
      const options = { transpileOnly: true, appendTsSuffixTo: [/\\.vue$/] }
      export default {
        mode: 'development',
        target: 'node',
        entry: './src/main.ts',
        externals: { vue: 'vue', 'vue/server-renderer': 'vue/server-renderer' },
        output: { path: import.meta.dirname + '/out', filename: 'main.cjs', library: { type: 'commonjs-static' } },
        module: { rules: [{ test: /\\.vue$/, loader: 'vue-loader' }, { test: /\\.ts$/, loader: 'ts-loader', options }] },
        plugins: [new VueLoaderPlugin(), mapwright()],
      }`,
  })
  const { failed, output } = await node(installed('webpack/bin/webpack.js'))
  expect(failed, output).toBe(false)
  expect((await node(...printHtml('main.cjs'))).output).toContain('>Morris,4 2<')
})
