import assert from 'node:assert/strict'
import { execFileSync, execSync } from 'node:child_process'
import { existsSync, symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { fileURLToPath, pathToFileURL } from 'node:url'
import { build } from 'esbuild'
import mapwright from '../../dist/hosts/esbuild.js'
import { withProject } from '../support/project.js'
import { atMost, milliseconds, rounded } from '../support/report.js'
import { takeTurns } from '../support/statistics.js'
import { FILES, statementsFor } from './wide-tables.js'

const BLOG = fileURLToPath(new URL('../../examples/blog', import.meta.url))
const ORMS = { prisma: 'Prisma, SQLite', drizzle: 'Drizzle, PGlite' }
const ROWS = 500
const WARM_UP = 5

/** The ORMs are those of the blog examples. */
function prepare(root) {
  if (!existsSync(join(BLOG, 'node_modules/prisma')))
    execSync('npm ci --ignore-scripts --no-audit --no-fund', {
      cwd: BLOG,
      stdio: ['ignore', process.stderr, 'inherit'],
    })
  for (const name of ['prisma', '@prisma', 'drizzle-orm', '@electric-sql'])
    symlinkSync(join(BLOG, 'node_modules', name), join(root, 'node_modules', name), 'junction')
  // With an engine named, Prisma downloads none.
  const env = { ...process.env, PRISMA_SCHEMA_ENGINE_BINARY: process.execPath, CHECKPOINT_DISABLE: '1' }
  const args = ['node_modules/prisma/build/index.js', 'generate', '--schema', 'src/schema.prisma']
  execFileSync(process.execPath, args, { cwd: root, env, stdio: 'pipe' })
}

const timed = (run) => async () => {
  const start = performance.now()
  await run()
  return { time: performance.now() - start }
}

async function compare(root, orm, rounds) {
  const outfile = join(root, `${orm}.mjs`)
  const plugins = [mapwright({ cache: false })]
  await build({
    absWorkingDir: root,
    entryPoints: [`src/${orm}.ts`],
    outfile,
    bundle: true,
    format: 'esm',
    packages: 'external',
    plugins,
  })
  const { open, contendersFor } = await import(pathToFileURL(outfile).href)
  const { sales, close } = await open(statementsFor(ROWS))
  const { projection, hand, whole } = contendersFor(sales)
  for (const other of [hand, whole]) assert.deepEqual(await projection(), await other())
  const pair = { projection: timed(projection), hand: timed(hand) }
  await takeTurns(pair, WARM_UP)
  // Whole rows leave much garbage, which would blur the close pair. So they run afterwards.
  const times = { ...(await takeTurns(pair, rounds)), ...(await takeTurns({ whole: timed(whole) }, rounds / 5)) }
  await close()
  return {
    ORM: ORMS[orm],
    Projection: milliseconds(times.projection.time),
    'By hand': milliseconds(times.hand.time),
    'Whole rows': milliseconds(times.whole.time),
    'Lead over whole rows': `${rounded(times.whole.time / times.projection.time)} times`,
    ...atMost(1.05, times.projection.time / times.hand.time),
  }
}

export function measure({ quick }) {
  return withProject(FILES, async (root) => {
    prepare(root)
    const rows = []
    for (const orm of Object.keys(ORMS)) rows.push(await compare(root, orm, quick ? 20 : 300))
    return [{ title: `A view of six fields from ${ROWS} wide rows, against a hand-written select and mapper`, rows }]
  })
}
