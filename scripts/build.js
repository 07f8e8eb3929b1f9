// Compiles src/ to dist/, then cuts the run-time helpers into the pieces that the emitter copies.
import { execFileSync } from 'node:child_process'
import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { dirname, join } from 'node:path'
import { fileURLToPath } from 'node:url'

const root = fileURLToPath(new URL('..', import.meta.url))
// Older compilers that the tests install also bring a `tsc`, so ours is found by its package.
const tsc = join(dirname(createRequire(import.meta.url).resolve('typescript/package.json')), 'bin/tsc')

rmSync(join(root, 'dist'), { recursive: true, force: true })
try {
  execFileSync(process.execPath, [tsc, '-p', root], { stdio: 'inherit' })
} catch {
  process.exit(1)
}

await import('./vendor.js')

const { parse, walk } = await import('../dist/analyze/parse.js')
const GLOBAL_SCOPE = 1
const NOT_ON_GLOBAL_THIS = new Set(['undefined', 'NaN', 'Infinity', 'arguments', 'globalThis', 'const'])

/** Each top-level function as text, name, text and so on, where the names are those that it takes from outside. */
function cutFunctions(file) {
  const { module, text, spanOf } = parse(readFileSync(file, 'utf8'), file)
  const functions = module.body
    .map((item) => item.declaration ?? item)
    .filter(({ type }) => type === 'FunctionDeclaration')
  return functions.map((declaration) => {
    const outer = []
    walk(declaration, (node) => {
      const isOuter = node.ctxt === GLOBAL_SCOPE || node.ctxt === declaration.identifier.ctxt
      if (node.type === 'Identifier' && isOuter && !NOT_ON_GLOBAL_THIS.has(node.value))
        outer.push([spanOf(node).start, node.value])
    })
    let at = spanOf(declaration).start
    const pieces = outer
      .sort(([a], [b]) => a - b)
      .flatMap(([start, name]) => {
        const before = text.slice(at, start)
        at = start + name.length
        return [before, name]
      })
    return [declaration.identifier.value, [...pieces, text.slice(at, spanOf(declaration).end)]]
  })
}

const helpers = {}
for (const name of readdirSync(join(root, 'src/runtime'))) {
  const plain = new Map(cutFunctions(join(root, 'dist/runtime', name.replace(/\.ts$/, '.js'))))
  for (const [helper, typed] of cutFunctions(join(root, 'src/runtime', name))) {
    if (helper in helpers) throw new Error(`Two helpers are named ${helper}.`)
    const narrow = (piece) => piece.replace(/\n( +)/g, (_, margin) => `\n${margin.slice(margin.length / 2)}`)
    helpers[helper] = { typed, plain: plain.get(helper).map(narrow) }
  }
}
writeFileSync(join(root, 'dist/runtime/helpers.json'), JSON.stringify(helpers))

await import('./commonjs.js')
await import('./bundle.js')
