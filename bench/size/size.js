import { fileURLToPath } from 'node:url'
import { gzipSync } from 'node:zlib'
import { assertSame } from '../run-time/equality.js'
import { fileOf, SHAPES } from '../run-time/shapes.js'
import { withProject } from '../support/project.js'
import { atMost, bytes } from '../support/report.js'
import { bundle, importCode } from '../support/vite.js'
import { ANY_SOURCE, dateModules } from './date-modules.js'

const TWIN_LIMIT = 1.1
const DATE_MODULES = { count: 100, factor: 1.2, allowance: 1000 }

export async function measure({ only }) {
  const twinRows = []
  for (const shape of SHAPES.filter(({ name, converts }) => !converts && only.test(name))) {
    twinRows.push(await twinRow(shape))
  }
  return [
    { title: 'Size: a mapper with no conversions over its hand-written twin, minified', rows: twinRows },
    {
      title: 'Size: helpers in many modules, minified and gzipped',
      rows: only.test('dates') ? [await dateModulesRow()] : [],
    },
  ]
}

/** Builds `src/compiled/index.ts` and `src/byHand/index.ts` of a project alike. */
function minifyBoth(files) {
  const build = { rolldownOptions: { output: { minify: true, comments: false } } }
  return withProject(files, async (root) => {
    const minify = (folder) => bundle({ root, entry: `src/${folder}/index.ts`, plugin: { cache: false }, build })
    return { compiled: await minify('compiled'), byHand: await minify('byHand') }
  })
}

/** The run-time section checks that these twins give equal results. */
async function twinRow({ name, folder }) {
  const file = JSON.stringify(fileURLToPath(fileOf(folder, 'mappers.ts')))
  const { compiled, byHand } = await minifyBoth({
    'src/compiled/index.ts': `export { compiled as map } from ${file}`,
    'src/byHand/index.ts': `export { byHand as map } from ${file}`,
  })
  return {
    Shape: name,
    Mapwright: bytes(compiled.length),
    'By hand': bytes(byHand.length),
    ...atMost(TWIN_LIMIT, compiled.length / byHand.length),
  }
}

async function dateModulesRow() {
  const { count, factor, allowance } = DATE_MODULES
  const { compiled, byHand } = await minifyBoth(dateModules(count))
  const results = async (code) => Object.values(await importCode(code)).map((convert) => convert(ANY_SOURCE))
  assertSame('The compiled bundle', await results(compiled), await results(byHand))
  const handSize = gzipSync(byHand).length
  return {
    Case: `${count} modules that convert dates`,
    'By hand': bytes(handSize),
    ...atMost(handSize * factor + allowance, gzipSync(compiled).length, bytes),
  }
}
