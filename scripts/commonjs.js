// Writes the file behind each `require` condition in package.json, and its types. The build runs this last.
import { readFileSync, writeFileSync } from 'node:fs'
import { basename } from 'node:path'
import { transformSync } from '@swc/core'

const AS_IMPORT = `{ 'resolution-mode': 'import' }`

const at = (path) => new URL(`../${path}`, import.meta.url)
const { exports: entries } = JSON.parse(readFileSync(at('package.json'), 'utf8'))

/** Jest's own `require` cannot load an ES module, so what tests may import becomes real CommonJS. */
function convert(file) {
  const { code } = transformSync(readFileSync(file, 'utf8'), {
    swcrc: false,
    module: { type: 'commonjs', exportInteropAnnotation: true },
    jsc: { target: 'es2022' },
  })
  const linked = code.replace(/require\("(\.[^"]*)\.js"\)/g, (_, path) => {
    convert(new URL(`${path}.js`, file))
    return `require("${path}.cjs")`
  })
  writeFileSync(new URL(file.href.replace(/\.js$/, '.cjs')), linked)
}

for (const { import: esm, require: cjs } of Object.values(entries).filter((entry) => entry.require)) {
  const specifier = `'./${basename(esm.default)}'`
  const typeOf = (name) => `typeof import(${specifier}, { with: ${AS_IMPORT} }).${name}`
  const isRegister = basename(esm.default) === 'register.js'
  const names = isRegister ? [] : Object.keys(await import(at(esm.default)))
  const isDefault = names.includes('default')

  const types = isDefault
    ? [`declare const entry: ${typeOf('default')} & { default: ${typeOf('default')} };`, 'export = entry;']
    : [
        `export type * from ${specifier} with ${AS_IMPORT};`,
        ...names.map((name) => `export declare const ${name}: ${typeOf(name)};`),
      ]
  const code = isDefault
    ? [`module.exports = require(${specifier}).default;`, 'module.exports.default = module.exports;']
    : [`const entry = require(${specifier});`, ...names.map((name) => `exports.${name} = entry.${name};`)]
  writeFileSync(at(cjs.types), `${types.join('\n')}\n`)
  if (esm.default.startsWith('./dist/api/')) convert(at(esm.default))
  else writeFileSync(at(cjs.default), `${code.join('\n')}\n`)
}
