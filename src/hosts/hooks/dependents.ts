import { remember } from '../../support/collections.js'

/** Which modules depend on which files. */
export class Dependents {
  readonly #filesOf = new Map<string, readonly string[]>()
  readonly #modulesOf = new Map<string, Set<string>>()

  /** Replaces what was known of the module. Gives the files that no module depended on before. */
  record(module: string, files: readonly string[]): string[] {
    const unseen = files.filter((file) => !this.#modulesOf.has(file))
    for (const file of this.#filesOf.get(module) ?? []) this.#modulesOf.get(file)?.delete(module)
    for (const file of files) remember(this.#modulesOf, file, () => new Set<string>()).add(module)
    this.#filesOf.set(module, files)
    return unseen
  }

  of(file: string): string[] {
    return [...(this.#modulesOf.get(file) ?? [])]
  }
}
