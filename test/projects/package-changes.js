// Changes behind a package's border. Each has the files at first and the change, which turns the `Dto` of the package
// `sdk` from `{ a }` into `{ b }`. No version changes.
import { dto } from './project.js'

const manifest = (name, rest) => JSON.stringify({ name, version: '1.0.0', ...rest })
const STORE = 'node_modules/.pnpm'

const installed = (folder, name, types) => ({
  [`${folder}/package.json`]: manifest(name),
  [`${folder}/index.d.ts`]: types,
})

const pnpm = (alias) => [
  {
    ...installed(`${STORE}/sdk@1/node_modules/sdk`, 'sdk', `export * from '${alias}'`),
    ...installed(`${STORE}/models@1/node_modules/models`, 'models', dto('a')),
    ...installed(`${STORE}/models@2/node_modules/models`, 'models', dto('b')),
    'node_modules/sdk': { linkTo: `${STORE}/sdk@1/node_modules/sdk` },
    [`${STORE}/sdk@1/node_modules/${alias}`]: { linkTo: `${STORE}/models@1/node_modules/models` },
  },
  { [`${STORE}/sdk@1/node_modules/${alias}`]: { linkTo: `${STORE}/models@2/node_modules/models` } },
]

export const PACKAGE_CHANGES = {
  'a generator rewrites a hidden folder behind the entry': [
    {
      ...installed('node_modules/sdk', 'sdk', `export * from '.prisma/client'`),
      ...installed('node_modules/.prisma/client', 'client', dto('a')),
    },
    { 'node_modules/.prisma/client/index.d.ts': dto('b') },
  ],
  'a file deep in a package is rewritten': [
    {
      ...installed('node_modules/sdk', 'sdk', `import type { Dto as Base } from './base'\nexport type Dto = Base`),
      'node_modules/sdk/base.d.ts': dto('a'),
    },
    { 'node_modules/sdk/base.d.ts': dto('b') },
  ],
  'pnpm relinks a transitive package': pnpm('models'),
  'pnpm relinks one that has a scoped alias': pnpm('@acme/shapes'),
  'npm nests another version of a transitive package': [
    {
      ...installed('node_modules/sdk', 'sdk', `export * from 'models'`),
      ...installed('node_modules/models', 'models', dto('a')),
    },
    installed('node_modules/sdk/node_modules/models', 'models', dto('b')),
  ],
  "a workspace package's exports is repointed": [
    {
      'packages/sdk/package.json': manifest('sdk', { exports: './a.ts' }),
      'packages/sdk/a.ts': dto('a'),
      'packages/sdk/b.ts': dto('b'),
      'node_modules/sdk': { linkTo: 'packages/sdk' },
    },
    { 'packages/sdk/package.json': manifest('sdk', { exports: './b.ts' }) },
  ],
  'the exports of a workspace package that is not built is repointed': [
    {
      'packages/sdk/package.json': manifest('sdk', { exports: './dist/a.js' }),
      'packages/sdk/src/a.ts': dto('a'),
      'packages/sdk/src/b.ts': dto('b'),
      'node_modules/sdk': { linkTo: 'packages/sdk' },
    },
    { 'packages/sdk/package.json': manifest('sdk', { exports: './dist/b.js' }) },
  ],
}
