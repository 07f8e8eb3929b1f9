import { join } from 'node:path'
import { expect, test } from 'vitest'
import { ROOT, scratchFolder } from '../support/run-module.js'
import { contentsOf, tsconfig } from './project.js'
import { mapwright, runNode } from './run-cli.js'

const CONFIG = { 'mapwright.config.ts': "export default { preset: './mapping' }" }

const folder = scratchFolder({
  ...CONFIG,
  'package.json': '{ "type": "module" }',
  'tsconfig.json': tsconfig({ include: ['src'] }),
  'tsconfig.out.json': tsconfig({ include: ['out'] }, { rootDir: 'out', outDir: 'built', noUnusedLocals: true }),
  'mapping.ts': `import { defineMapper } from 'mapwright'
    export type Tag = { name: string; made_at: Date }
    export type TagDto = { label: string; madeAt: number }
    const toTag = defineMapper<Tag, TagDto>({ fields: { label: (tag) => '#' + tag.name } })
    export default { naming: 'loose', uses: () => [toTag, (at: Date) => at.getUTCFullYear()] } as const`,
  'src/main.ts': `import { defineMapper } from 'mapwright'
    import type { Tag, TagDto } from '../mapping.js'
    const toPost = defineMapper<{ all_tags: Tag[] }, { allTags: TagDto[] }>()
    console.log(JSON.stringify(toPost({ all_tags: [{ name: 'a', made_at: new Date(0) }] })))`,
})

test('check and explain use the preset of the config file, and check its own mappers too', async () => {
  expect((await mapwright(folder, 'check')).stdout).toContain('Checked 2 mappers in 2 files: no problems')
  expect((await mapwright(folder, 'explain', 'src/main.ts')).stdout).toMatch(/allTags +← all_tags .*preset\.uses/)
})

test('generate writes the preset with the mappers, and the result passes tsc and runs', async () => {
  expect((await mapwright(folder, 'generate', '--out', 'out')).stderr).toBe('')
  expect(Object.keys(contentsOf(join(folder, 'out')))).toEqual(expect.arrayContaining(['mapping.ts', 'src/main.ts']))
  const tsc = join(ROOT, 'node_modules/typescript/bin/tsc')
  expect((await runNode(folder, [tsc, '-p', 'tsconfig.out.json'])).stdout).toBe('')
  const { stdout } = await runNode(folder, ['built/src/main.js'])
  expect(JSON.parse(stdout)).toEqual({ allTags: [{ label: '#a', madeAt: 1970 }] })
})

test('a preset that does not exist is a usage error', async () => {
  const { stderr } = await mapwright(scratchFolder({ ...CONFIG, 'package.json': '{}' }), 'check')
  expect(stderr).toMatch(/^[^\n]*The preset .*mapping does not exist[^\n]*\n$/)
})
