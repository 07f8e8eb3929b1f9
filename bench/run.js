import { execSync } from 'node:child_process'
import { existsSync, readFileSync } from 'node:fs'
import { parseArgs } from 'node:util'
import { describeMachine, formatTable } from './support/report.js'

const SECTIONS = {
  run: './run-time/run-time.js',
  parsers: './parsers/parsers.js',
  size: './size/size.js',
  build: './build/build-time.js',
  growth: './build/growth.js',
  scaling: './build/scaling.js',
  edits: './build/edit-memory.js',
  projections: './projections/projections.js',
  streams: './streams/stream-memory.js',
  lint: './lint/lint-time.js',
}

const USAGE = `Usage: node bench/run.js [section...] [--quick] [--only <pattern>]

  section           ${Object.keys(SECTIONS).join(', ')}; all of them by default
  --quick           fewer rounds and smaller inputs, for a first look
  --only <pattern>  only the build cases, run-time shapes or payloads whose name matches`

function installPeers() {
  const folder = new URL('.', import.meta.url)
  const { devDependencies } = JSON.parse(readFileSync(new URL('package.json', folder), 'utf8'))
  if (Object.keys(devDependencies).every((name) => existsSync(new URL(`node_modules/${name}`, folder)))) return
  execSync('npm ci --include=dev --no-audit --no-fund', { cwd: folder, stdio: ['ignore', process.stderr, 'inherit'] })
}

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { quick: { type: 'boolean' }, only: { type: 'string' }, help: { type: 'boolean' } },
})
if (values.help || positionals.some((name) => !Object.hasOwn(SECTIONS, name))) {
  console.error(USAGE)
  process.exit(values.help ? 0 : 2)
}

installPeers()
const options = { quick: values.quick ?? false, only: new RegExp(values.only ?? '', 'i') }
console.log(`${describeMachine()}${options.quick ? ' Quick mode.' : ''}\n`)
for (const name of positionals.length > 0 ? positionals : Object.keys(SECTIONS)) {
  const { measure } = await import(SECTIONS[name])
  const tables = await measure(options)
  for (const table of tables) if (table.rows.length > 0) console.log(`${formatTable(table)}\n`)
}
