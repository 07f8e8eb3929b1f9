// One program is run three ways: as the project's own tsc builds it, under mapwright/register, and under Jest.
import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { createProject, PACKAGE_ROOT } from '../hosts/support/project.js'
import { installed } from './support.js'

const JEST = [installed('jest/bin/jest.js'), '--cacheDirectory=cache', '--no-watchman']
const COMPILERS = {
  5: installed('typescript'),
  6: join(PACKAGE_ROOT, 'node_modules/typescript-6'),
  7: join(PACKAGE_ROOT, 'node_modules/typescript'),
}

/** As in a NestJS project: CommonJS, old decorators with their metadata, and entities that import each other. */
const LEGACY = {
  options: { module: 'commonjs', target: 'es2021', experimentalDecorators: true, emitDecoratorMetadata: true },
  files: {
    'src/link.ts': `export const seen: string[] = []
      const note = (type: any): string => (Array.isArray(type) ? type.map(note).join() : type?.name)
      Object.assign(Reflect, { metadata: (key: string, type: any) => () => void seen.push(key + ' ' + note(type)) })
      export const Link = (_?: () => unknown): any => () => {}`,
    'src/shop.ts': `import { Link } from './link'
      import { Till } from './till'
      export class Shop { @Link(() => Till) tills!: Till[]; @Link() opened!: Date; name?: string }`,
    'src/till.ts': `import { Link } from './link'
      import { Shop } from './shop'
      export class Till { @Link(() => Shop) shop!: Shop }`,
    'src/late.ts': `export default 'late'\nexport const enum Size { Big = 2 }\nexport namespace Units { export const kg = 1 }`,
    'src/observe.ts': `import { defineMapper } from 'mapwright'
      import { Link, seen } from './link'
      import { Shop } from './shop'
      import path = require('node:path')
      import { Size, Units } from './late'
      @Link() class Service {
        shopName = this.shop.name
        constructor(private readonly shop: Shop) {}
      }
      export async function observe() {
        const map = MAPPER
        const service = new Service(Object.assign(new Shop(), { name: 'corner' }))
        const known = seen.filter((each) => !/Object|undefined/.test(each))
        const late = (await import('./late')).default
        return [known, Object.keys(new Shop()), service.shopName, late, Size.Big, Units.kg, path.sep.length, map({ id: 1 })]
      }`,
  },
}

/** A package with no `type`, standard decorators, and an import of an ES module from CommonJS. */
const STANDARD = {
  options: { module: 'nodenext', target: 'es2022' },
  files: {
    'src/observe.ts': `import { defineMapper } from 'mapwright'
      import path from 'node:path'
      const add = (text: string) => (_: any, __: any) => (value: string) => value + text
      const double = (_: any, __: any) => ({ init: (value: number) => value * 2 })
      let seen: unknown
      const see = (_: any, context: any) => void context.addInitializer(function (this: any) { seen = this.y })
      class A { @add('a') @add('b') x = ''; @see y = 1; @double accessor z = 2; w?: string }
      export async function observe() {
        const map = MAPPER
        const a = new A()
        return [a.x, seen, a.z, Object.keys(a), typeof __dirname, typeof path.join, map({ id: 1 })]
      }`,
  },
}

function projectOf({ options, files }, version, mapper) {
  const compilerOptions = { strict: true, types: [], noCheck: true, rootDir: 'src', outDir: 'out', ...options }
  return createProject(
    {
      ...files,
      'src/observe.ts': files['src/observe.ts'].replace('MAPPER', mapper),
      'src/main.ts': `import { observe } from './observe'\nobserve().then((result) => console.log(JSON.stringify(result)))`,
      'package.json': JSON.stringify({ jest: { transform: { '\\.ts$': 'mapwright/jest' } } }),
      'tsconfig.json': JSON.stringify({ compilerOptions, include: ['src'] }),
    },
    { links: { mapwright: PACKAGE_ROOT, typescript: COMPILERS[version] } },
  )
}

describe.each([
  ['old decorators', 5, LEGACY],
  ['old decorators', 7, LEGACY],
  ['standard decorators', 6, STANDARD],
  ['standard decorators', 7, STANDARD],
])('a program with %s, on TypeScript %s,', (_, version, program) => {
  test('gives what tsc gives, under register and under Jest', async () => {
    const reference = projectOf(program, version, '({ id }: any) => ({ id: String(id) })')
    expect((await reference.node('node_modules/typescript/bin/tsc')).output).toBe('')
    const expected = await reference.printed('out/main.js')

    const project = projectOf(program, version, 'defineMapper<{ id: number }, { id: string }>()')
    expect(await project.printed('--import', 'mapwright/register', 'src/main.ts')).toEqual(expected)
    project.write({
      'src/main.test.ts': `import { observe } from './observe'
        test('is the same', async () => expect(await observe()).toEqual(${JSON.stringify(expected)}))`,
    })
    expect((await project.node(...JEST)).output).toMatch(/Tests: +1 passed/)
  })
})
