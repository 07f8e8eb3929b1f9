// The TypeScript step of the webpack tests.
const { transformSync } = require('@swc/core')

module.exports = function stripTypes(source, map) {
  this.getOptions().onTransform?.(this.resourcePath)
  const result = transformSync(source, {
    filename: this.resourcePath,
    sourceMaps: true,
    inputSourceMap: map && JSON.stringify(map),
    jsc: { target: 'es2022' },
  })
  this.callback(null, result.code, JSON.parse(result.map))
}
