import { join } from 'node:path'
import { createCompiler } from 'mapwright/compiler'
import { afterAll, expect, test } from 'vitest'
import { errorsOf, runModule, scratchFolder } from './support/run-module.js'

// A package as it is published: JavaScript and declarations, and no TypeScript source.
const folder = scratchFolder({
  'node_modules/house-style/package.json': JSON.stringify({
    name: 'house-style',
    type: 'module',
    exports: './index.js',
  }),
  'node_modules/house-style/index.js': `
    const SIGN = '#'
    export const house = {
      naming: 'loose',
      uses: [(id) => SIGN + id],
      fields: { stamp: () => SIGN, version: { value: 2 }, title: { from: 'name', default: 'untitled' } },
      after: (target) => { target.stamp += '!' },
    }
    export const toTag = (tag) => ({ label: SIGN + tag.text })`,
  'node_modules/house-style/index.d.ts': `
    export declare const house: {
      readonly naming: 'loose'
      readonly uses: readonly [(id: bigint) => string]
      readonly fields: {
        readonly stamp: () => string
        readonly version: { readonly value: 2 }
        readonly title: { readonly from: 'name'; readonly default: 'untitled' }
      }
      readonly after: (target: { stamp: string }) => void
    }
    export declare const toTag: (source: { text: string }) => { label: string }`,
})
const compiler = createCompiler({ cache: false })
afterAll(() => compiler.close())
const head = "import { defineMapper } from 'mapwright'\nimport { house, toTag } from 'house-style'\n"

test("a package's preset is read from its declarations, and its functions run in the package", async () => {
  const { exports } = await runModule(
    compiler,
    join(folder, 'post.ts'),
    `${head}
    interface Row { post_id: bigint; name?: string; tag: { text: string } }
    interface Post { postId: string; title: string; stamp: string; version: number; tag: { label: string } }
    export const toPost = defineMapper<Row, Post>({ extends: [house], uses: [toTag], cycles: 'preserve' })`,
  )
  expect(exports.toPost({ post_id: 7n, tag: { text: 'a' } })).toStrictEqual({
    postId: '#7',
    title: 'untitled',
    stamp: '#!',
    version: 2,
    tag: { label: '#a' },
  })
})

test("a package's mapper has no config to inherit, and the error says what to share instead", async () => {
  const errors = await errorsOf(
    compiler,
    join(folder, 'tag.ts'),
    `${head}defineMapper<{ label: string }, { text: string }>({ inverseOf: toTag })`,
  )
  expect(errors).toMatchObject([{ code: 'config-not-static', line: 3, fix: expect.stringContaining('preset') }])
})
