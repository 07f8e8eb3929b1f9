import { createRequire } from 'node:module'
import type * as ts from 'typescript-6'

export type TypeScript = typeof ts

const found = new WeakMap<object, TypeScript>()

/**
 * The copy of TypeScript that parsed this file. A project can hold several, such as its own and that of Nest's CLI, and
 * the numbers of their syntax kinds differ. The right one is loaded already, since it is the one that calls us.
 */
export function typeScriptOf(file: ts.SourceFile): TypeScript {
  const prototype = Object.getPrototypeOf(file) as object
  const isParser = (each: Partial<TypeScript> | undefined): each is TypeScript =>
    typeof each?.createSourceFile === 'function' &&
    Object.getPrototypeOf(each.createSourceFile('probe.ts', '', file.languageVersion)) === prototype
  const typescript = found.get(prototype) ?? loadedCopies().find(isParser)
  if (!typescript) throw new Error("Mapwright's transformer cannot find the TypeScript 5 or 6 that is running it.")
  found.set(prototype, typescript)
  return typescript
}

function loadedCopies(): (Partial<TypeScript> | undefined)[] {
  return Object.entries(createRequire(import.meta.url).cache)
    .filter(([path]) => /[\\/](?:typescript|tsserverlibrary)\.js$/.test(path))
    .map(([, module]) => module?.exports as Partial<TypeScript> | undefined)
}
