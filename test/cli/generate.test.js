import { existsSync, linkSync, mkdirSync, rmSync, symlinkSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { ROOT, scratchFolder } from '../support/run-module.js'
import { BAD, contentsOf, GOOD, MODEL, tsconfig } from './project.js'
import { mapwright, runNode } from './run-cli.js'

const PROJECT = { 'package.json': '{ "type": "module" }', 'src/model.ts': MODEL, 'src/car.ts': GOOD }
const STRICTEST = {
  noUnusedLocals: true,
  noUnusedParameters: true,
  noUncheckedIndexedAccess: true,
  exactOptionalPropertyTypes: true,
  noPropertyAccessFromIndexSignature: true,
  noImplicitReturns: true,
  declaration: true,
  resolveJsonModule: true,
}

const generate = (folder, out, ...flags) => mapwright(folder, 'generate', '--out', out, ...flags)

describe('a project that is built with tsc alone', () => {
  const folder = scratchFolder({
    ...Object.fromEntries(Object.entries(PROJECT).map(([name, text]) => [`app/${name}`, text])),
    'app/tsconfig.json': tsconfig({ include: ['src', '*.ts'] }, STRICTEST),
    'app/vite.config.ts': "import mapwright from 'mapwright/vite'\nexport default { plugins: [mapwright()] }",
    'app/data/car.json': '{ "make": "Fiat", "numberOfSeats": 4, "price": "9.5", "owners": [], "driver": null }',
    'app/src/entity.cts': "export class Entity { id = '' }",
    'app/src/legacy.cts': `import mw = require('mapwright')
      import type { Entity } from './entity.cjs'
      export = mw.defineMapper<{ id: number }, Entity>()`,
    'app/src/main.ts': `import { defineMapper, type Mapper } from 'mapwright'
      import car from '../data/car.json' with { type: 'json' }
      import { toCarDto } from './car.js'
      import toEntity from './legacy.cjs'
      import { unit } from '../../shared/unit.js'
      const toLabel: Mapper<{ tags: string[] }, { label: string }> = defineMapper<{ tags: string[] }, { label: string }>({
        fields: { label: (source) => source.tags.map((tag) => tag + unit).join() },
      })
      console.log(JSON.stringify([toCarDto(car), toLabel({ tags: ['1'] }), toEntity({ id: 1 }).constructor.name]))`,
    'shared/unit.js': "export const unit = 'kg'",
    'shared/unit.d.ts': 'export declare const unit: string',
    'shared/package.json': '{ "type": "module" }',
  })
  const app = join(folder, 'app')

  test('gets readable code that compiles and runs', async () => {
    expect(await generate(app, 'build/generated')).toMatchObject({ code: 0 })
    const written = contentsOf(join(app, 'build/generated'))
    expect(written['src/car.ts']).toContain('/** For the API. */\nexport const toCarDto = (car: Car): CarDto => ({\n')
    expect(written['src/car.ts']).not.toMatch(/\bany\b/)
    expect(written['src/model.ts']).toBe(MODEL)
    expect(written['vite.config.ts']).toBeUndefined()
    expect(Object.values(written).join()).not.toContain('mapwright')

    writeFileSync(join(app, 'build/tsconfig.json'), tsconfig({}, STRICTEST))
    const tsc = join(ROOT, 'node_modules/typescript/bin/tsc')
    expect(await runNode(app, [tsc, '-p', 'build'])).toEqual({ code: 0, stdout: '', stderr: '' })
    expect(JSON.parse((await runNode(app, ['build/generated/src/main.js'])).stdout)).toEqual([
      { make: 'Fiat', seats: 4, price: 9.5, owners: [], driver: null },
      { label: '1kg' },
      'Entity',
    ])
  })
})

describe('a folder among the sources', () => {
  const folder = scratchFolder({ ...PROJECT, 'src/gone.ts': 'export {}' })
  const out = join(folder, 'src/generated')
  const report = async () => {
    const { code, stdout } = await generate(folder, 'src/generated', '--check')
    return [code, ...stdout.split('\n').filter((line) => line.includes('.ts'))]
  }

  test('is checked without a write, kept up to date, and never read as a source', async () => {
    expect(await report()).toContain('src/generated/src/car.ts is missing.')
    expect(existsSync(out)).toBe(false)
    await generate(folder, 'src/generated')
    expect(await report()).toEqual([0])

    writeFileSync(join(out, 'notes.txt'), 'mine')
    writeFileSync(join(folder, 'src/car.ts'), GOOD.replace('For the API', 'Changed'))
    rmSync(join(folder, 'src/gone.ts'))
    expect(await report()).toEqual([
      1,
      'src/generated/src/car.ts is out of date.',
      'src/generated/src/gone.ts is left over.',
    ])
    await generate(folder, 'src/generated')
    expect(Object.keys(contentsOf(out)).sort()).toEqual(['.generated.json', 'notes.txt', 'src/car.ts', 'src/model.ts'])
  })
})

describe('nothing is written', () => {
  const broken = scratchFolder({ ...PROJECT, 'src/bad.ts': BAD })
  const folder = scratchFolder({ ...PROJECT, 'tsconfig.json': tsconfig({ include: ['src'] }) })
  const at = (name) => join(folder, name)

  async function expectRefusal(out, words) {
    const before = contentsOf(at('src'))
    expect(await generate(folder, out)).toMatchObject({ code: 2, stderr: expect.stringContaining(words) })
    expect(contentsOf(at('src'))).toEqual(before)
    expect(existsSync(join(at(out), '.generated.json'))).toBe(false)
  }

  test('if a mapper has an error', async () => {
    expect(await generate(broken, 'out')).toMatchObject({ code: 1, stderr: expect.stringContaining('unmapped-target') })
    expect(existsSync(join(broken, 'out'))).toBe(false)
  })

  test('to the project or a folder of its sources, by any name', async () => {
    symlinkSync(at('src'), at('alias'), 'junction')
    await expectRefusal('.', 'holds the project')
    await expectRefusal('src', 'holds the source file src/car.ts')
    await expectRefusal('alias', 'holds the source file src/car.ts')
  })

  test('through a link to a source', async () => {
    mkdirSync(at('linked'))
    symlinkSync(at('src'), at('linked/src'), 'junction')
    await expectRefusal('linked', 'would overwrite the source file src/car.ts')
  })

  test('if one of the files cannot be', async () => {
    mkdirSync(at('blocked/src/model.ts'), { recursive: true })
    await expectRefusal('blocked', 'has a folder where the file src/model.ts belongs')
    expect(contentsOf(at('blocked'))).toEqual({})
  })

  test('to a source that shares its file with an output, or that a list of outputs names', async () => {
    mkdirSync(at('007/src'), { recursive: true })
    linkSync(at('src/car.ts'), at('007/src/car.ts'))
    writeFileSync(at('007/.generated.json'), '["../src/model.ts"]')
    expect(await generate(folder, '007')).toMatchObject({ code: 0 })
    expect(contentsOf(at('src'))).toEqual({ 'car.ts': GOOD, 'model.ts': MODEL })
    expect(contentsOf(at('007'))['src/car.ts']).toContain('seats: car.numberOfSeats')
  })
})

describe('an Angular component', () => {
  const folder = scratchFolder({
    'src/car.ts': `declare const Component: (settings: object) => (target: unknown) => void
      @Component({ templateUrl: './car.html', styleUrls: ['car.scss', \`./print.css\`] })
      export class Car {}`,
    'src/car.html': '<p>car</p>',
    'src/car.scss': "@use '../styles/theme'; p { background: url(wheel.svg#rim); content: 'none.txt' }",
    'src/print.css': '',
    'src/wheel.svg': '<svg/>',
    'src/unused.html': '',
    'styles/_theme.scss': '$tint: red;',
  })

  test('is written with its template, its styles and the files that those name', async () => {
    expect(await mapwright(folder, 'generate', '--out', 'out')).toMatchObject({ code: 0 })
    expect(JSON.parse(contentsOf(join(folder, 'out'))['.generated.json'])).toEqual([
      ...['car.html', 'car.scss', 'car.ts', 'print.css', 'wheel.svg'].map((name) => `src/${name}`),
      'styles/_theme.scss',
    ])
  })
})
