import assert from 'node:assert/strict'
import { createRequire } from 'node:module'
import { startStopwatch } from '../support/stopwatch.js'
import { PROPERTIES_PER_MAPPER } from './corpus.js'

/** The least that any classic transformer does: load TypeScript, create the program and read the mappers' types. */
export default function readTypes({ root, count }) {
  const elapsed = startStopwatch()
  const ts = createRequire(import.meta.url)('typescript-6')
  const { config } = ts.readConfigFile(`${root}/tsconfig.json`, (file) => ts.sys.readFile(file))
  const { fileNames, options } = ts.parseJsonConfigFileContent(config, ts.sys, root)
  const program = ts.createProgram(fileNames, options)
  const checker = program.getTypeChecker()
  let properties = 0

  function read(type) {
    if (checker.isArrayType(type)) return read(checker.getTypeArguments(type)[0])
    if (type.isUnion()) return type.types.forEach(read)
    if (!(type.flags & ts.TypeFlags.Object)) return
    for (const property of checker.getPropertiesOfType(type)) {
      properties++
      read(checker.getTypeOfSymbol(property))
    }
  }

  function visit(node) {
    if (!ts.isCallExpression(node)) return ts.forEachChild(node, visit)
    for (const argument of node.typeArguments) read(checker.getTypeFromTypeNode(argument))
  }

  for (const name of fileNames) if (name.includes('/mappers/')) visit(program.getSourceFile(name))
  const spent = elapsed()
  assert.equal(properties, count * PROPERTIES_PER_MAPPER)
  return spent
}
