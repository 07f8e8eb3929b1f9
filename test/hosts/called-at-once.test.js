import { expect, test } from 'vitest'
import { BUNDLE, bundlers } from './support/bundlers.js'
import { createProject } from './support/project.js'

const UPDATER = 'defineUpdater<{}, Row>({ fields: { count: () => row.count + 1 } })'
const USES = [
  `${UPDATER}(row, {})`,
  `${UPDATER}?.(row, {})`,
  `${UPDATER}!(row, {})`,
  `(${UPDATER})(row, {})`,
  `(${UPDATER} as Function)(row, {})`,
  `(<Function>${UPDATER})(row, {})`,
  `${UPDATER}.call(undefined, row, {})`,
  `${UPDATER}?.['apply'](undefined, [row, {}])`,
  `const unused = ${UPDATER}(row, {})`,
  `(${UPDATER} ?? String)(row, {})`,
  'defineMapper<readonly string[], Row>({ fields: { count: () => ++row.count } })`tag`',
]

test.each(Object.keys(bundlers))('%s keeps a call whose result is used at once', async (name) => {
  const project = createProject({
    'src/main.ts': `import { defineMapper, defineUpdater } from 'mapwright'
      type Row = { count: number }
      const row: Row = { count: 0 };
      ${USES.join(';\n')};
      console.log(JSON.stringify(row))`,
  })
  const { errors } = await bundlers[name].build(project.root, { webpack: { optimization: { minimize: true } } })
  expect(errors).toBe('')
  expect(await project.printed(BUNDLE)).toEqual({ count: USES.length })
})
