import { isBuiltin } from 'node:module'
import { posix } from 'node:path'
import * as files from '../support/files.js'
import { Bindings, type Origin } from './bindings.js'
import { parse } from './parse.js'
import { KIND_BY_FUNCTION } from './syntax.js'

/**
 * Whether an import may be a `define*` function that the user's own modules pass on. The checker confirms a true
 * result later. A false one is certain, and avoids starting the sidecar for `useQuery<A, B>()`.
 */
export function mayLeadToPackage(origin: Origin, importer: string, visited = new Set<string>()): boolean {
  if (KIND_BY_FUNCTION.has(origin.path.at(-1) ?? '')) return true
  if (origin.specifier === 'mapwright' || isBuiltin(origin.specifier)) return false
  const folder = posix.dirname(importer)
  if (!files.isRelative(origin.specifier)) return !files.isInstalledPackage(origin.specifier, folder)

  const file = files.sourceCandidates(files.joinPath(folder, origin.specifier)).find(files.isFile)
  const visit = `${file}#${origin.path.join('.')}`
  if (!file || visited.has(visit)) return false
  visited.add(visit)
  return originsOfExport(file, origin.path).some((next) => mayLeadToPackage(next, file, visited))
}

function originsOfExport(file: string, [name, ...rest]: readonly string[]): Origin[] {
  const text = files.readText(file) ?? ''
  if (!/\b(?:from|require)\b/.test(text)) return []
  let module
  try {
    module = parse(text, file).module
  } catch {
    // The host reports this when it loads that file.
    return []
  }
  const bindings = new Bindings(module)
  const origins: (Origin | undefined)[] = []
  for (const item of module.body) {
    const declaration = item.type === 'ExportDeclaration' ? item.declaration : item
    if (declaration.type === 'VariableDeclaration') {
      for (const { id, init } of declaration.declarations) {
        const origin = init ? bindings.originOf(init) : undefined
        bindings.declare(id, origin)
        if (id.type === 'Identifier' && id.value === name) origins.push(origin)
      }
    } else if (item.type === 'ExportAllDeclaration' && name !== undefined) {
      origins.push({ specifier: item.source.value, path: [name] })
    } else if (item.type === 'ExportDefaultExpression' && name === 'default') {
      origins.push(bindings.originOf(item.expression))
    } else if (item.type === 'ExportNamedDeclaration') {
      for (const each of item.specifiers) {
        if (each.type === 'ExportNamespaceSpecifier' && each.name.value === name) {
          origins.push({ specifier: item.source!.value, path: [] })
        } else if (each.type === 'ExportSpecifier' && (each.exported ?? each.orig).value === name) {
          origins.push(
            item.source ? { specifier: item.source.value, path: [each.orig.value] } : bindings.originOf(each.orig),
          )
        }
      }
    }
  }
  return origins.flatMap((origin) => (origin ? [{ ...origin, path: [...origin.path, ...rest] }] : []))
}
