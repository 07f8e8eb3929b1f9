// What a declared type keeps of a JSON value, by the TypeScript 6 checker. It shares nothing with the compiler.
import ts from 'typescript-6'

/** Gives a function from a type's name and a value to the declared part, and the places where the value breaks the type. */
export function declaredPartsOf(file) {
  const program = ts.createProgram([file], { strict: true, lib: ['lib.es5.d.ts'], types: [] })
  const checker = program.getTypeChecker()
  const exported = checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(file)))

  function walk(type, value, path) {
    if (type.flags & (ts.TypeFlags.Any | ts.TypeFlags.Unknown)) return { part: value, faults: [] }
    if (typeof value !== 'object' || value === null) {
      const fits = checker.isTypeAssignableTo(typeOfPrimitive(value), type)
      return { part: value, faults: fits ? [] : [{ path, kind: value === null ? 'null' : 'value' }] }
    }
    if (type.isUnion()) {
      const tries = type.types.map((member) => walk(member, value, path))
      return tries.reduce((best, next) => (badness(next) < badness(best) ? next : best))
    }
    const isObject = type.flags & (ts.TypeFlags.Object | ts.TypeFlags.Intersection)
    if (!isObject || Array.isArray(value) !== checker.isArrayLikeType(type))
      return { part: value, faults: [{ path, kind: 'value' }], isOtherKind: true }
    return Array.isArray(value) ? walkList(type, value, path) : walkObject(type, value, path)
  }

  function walkList(type, items, path) {
    const walked = items.map((item) => walk(type.getNumberIndexType(), item, `${path}[]`))
    return { part: walked.map(({ part }) => part), faults: walked.flatMap(({ faults }) => faults) }
  }

  function walkObject(type, object, path) {
    const faults = type
      .getProperties()
      .filter(({ name, flags }) => !(flags & ts.SymbolFlags.Optional) && !Object.hasOwn(object, name))
      .map(({ name }) => ({ path: `${path}.${name}`, kind: 'missing' }))
    const part = {}
    for (const [name, value] of Object.entries(object)) {
      const property = type.getProperty(name)
      const declared = property ? checker.getTypeOfSymbol(property) : type.getStringIndexType()
      const walked = declared && walk(declared, value, `${path}.${name}`)
      if (walked) part[name] = walked.part
      faults.push(...(walked?.faults ?? [{ path: `${path}.${name}`, kind: 'undeclared' }]))
    }
    return { part, faults }
  }

  function typeOfPrimitive(value) {
    if (typeof value === 'string') return checker.getStringLiteralType(value)
    if (typeof value === 'number') return checker.getNumberLiteralType(value)
    return value === null ? checker.getNullType() : value ? checker.getTrueType() : checker.getFalseType()
  }

  return (name, value) => walk(checker.getDeclaredTypeOfSymbol(exported.find((each) => each.name === name)), value, '')
}

/** A member with another `action` is no candidate, however well the rest fits. */
function badness({ faults, isOtherKind }) {
  if (isOtherKind || faults.some(({ path }) => path === '.action')) return Infinity
  return faults.length
}
