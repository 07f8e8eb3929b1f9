import { join } from 'node:path'
import { createCompiler } from 'mapwright/compiler'
import { runModule, scratchFolder } from './run-module.js'

/** Compiles a writer and a reader of `type` for each config, and gives them in the configs' order. */
export async function compileFormats(type, configs) {
  const pairs = configs.map((config) => {
    const options = JSON.stringify(config)
    return `{ write: defineMapper<${type}, string>(${options}), read: defineMapper<string, ${type}>(${options}) }`
  })
  const text = `import { defineMapper } from 'mapwright'\nexport default [\n${pairs.join(',\n')}\n]\n`
  const file = join(scratchFolder({ 'formats.ts': text }), 'formats.ts')
  const compiler = createCompiler({ cache: false })
  try {
    return (await runModule(compiler, file, text)).exports.default
  } finally {
    await compiler.close()
  }
}
