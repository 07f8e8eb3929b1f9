import { isBuiltin } from 'node:module'
import { posix } from 'node:path'
import type * as ast from 'typescript/ast'
import { type Program, SymbolFlags } from 'typescript/async'
import { isDefined, mapTogether, remember } from '../../support/collections.js'
import {
  isInPackage,
  isRelative,
  joinPath,
  nearestFile,
  packageNameOf,
  realPath,
  sourceCandidates,
} from '../../support/files.js'
import type { Span } from '../../support/place.js'
import type { FileFacts } from './file-facts.js'
import type { FileNames } from '../../types/file-names.js'
import { importsOf } from '../../types/imports.js'
import { ALL, type ImportedName, outlineOf } from './outline.js'
import { starIn } from './packages.js'

/** The files that the types of some calls depend on. */
export interface TracedFiles {
  readonly files: ReadonlySet<string>
  /** The `package.json` of each package that an import leads into, since it says which file that is. */
  readonly manifests: ReadonlySet<string>
  /** Missing files that would make an unresolved import resolve. */
  readonly wanted: ReadonlySet<string>
  /** Missing files that would take precedence over an import's current target. */
  readonly shadows: ReadonlySet<string>
}

/** One name of one file, or one import of it. */
interface Step {
  readonly file?: string
  readonly manifest?: string
  readonly wanted?: readonly string[]
  readonly shadows?: readonly string[]
  /** Started on the first visit, and replaced by its result. */
  next: readonly Step[] | Promise<readonly Step[]> | (() => Promise<readonly Step[]>)
}

export interface TracerContext {
  readonly program: Program
  readonly fileNameOf: FileNames
  readonly paths: Readonly<Record<string, readonly string[]>>
  readonly ambientFiles: readonly string[]
  /** Undefined if the program's text of the file differs from the one on disk. */
  readonly factsOf: (file: string) => FileFacts | undefined
}

/** Follows names through imports and barrels, so that a module depends only on the models that it uses. */
export class ImportTracer {
  readonly #context: TracerContext
  readonly #steps = new Map<string, Step>()
  readonly #targets = new Map<string, Promise<Map<string, string | undefined>>>()
  readonly #barrels = new Map<string, Promise<Map<string, string[]>>>()
  readonly #manifests = new Map<string, string | undefined>()
  readonly #ambient: Step = { next: () => this.#ambientSteps() }

  constructor(context: TracerContext) {
    this.#context = context
  }

  async trace(module: ast.SourceFile, calls: readonly Span[], preset?: string): Promise<TracedFiles> {
    const steps = new Set([this.#ambient, ...(await this.#follow(module, outlineOf(module).importsAround(calls)))])
    if (preset) steps.add(this.#stepTo(preset, 'default'))
    for (let level = [...steps]; level.length > 0;) {
      const waiting = level.filter(({ next }) => !Array.isArray(next))
      if (waiting.length > 0) await mapTogether(waiting, expand)
      level = level.flatMap(({ next }) => (next as Step[]).filter((step) => steps.size < steps.add(step).size))
    }
    const all = [...steps]
    return {
      files: new Set(all.map(({ file }) => file).filter(isDefined)),
      manifests: new Set(all.map(({ manifest }) => manifest).filter(isDefined)),
      wanted: new Set(all.flatMap(({ wanted }) => wanted ?? [])),
      shadows: new Set(all.flatMap(({ shadows }) => shadows ?? [])),
    }
  }

  async #ambientSteps(): Promise<Step[]> {
    const { program, ambientFiles } = this.#context
    const steps = await mapTogether(ambientFiles, async (file): Promise<Step | undefined> => {
      const source = await program.getSourceFile(file)
      const imports = source && outlineOf(source).importsOfAmbient()
      return imports && { file, next: await this.#follow(source, imports) }
    })
    return steps.filter(isDefined)
  }

  async #follow(source: ast.SourceFile, imports: readonly ImportedName[]): Promise<Step[]> {
    const others = imports.filter(({ specifier }) => specifier !== 'mapwright')
    if (others.length === 0) return []
    const targets = await this.#targetsOf(source)
    return others.map(({ specifier, name }) => {
      const file = targets.get(specifier)
      const candidates = this.#candidatesOf(specifier, source.fileName)
      const manifest = this.#manifestFor(specifier, posix.dirname(source.fileName))
      if (!file) return { manifest, wanted: candidates, next: [] }
      const rank = candidates.indexOf(file)
      return { manifest, shadows: rank < 0 ? candidates : candidates.slice(0, rank), next: [this.#stepTo(file, name)] }
    })
  }

  #manifestFor(specifier: string, folder: string): string | undefined {
    if (isRelative(specifier) || isBuiltin(specifier)) return undefined
    const name = specifier.startsWith('#') ? 'package.json' : `node_modules/${packageNameOf(specifier)}/package.json`
    return remember(this.#manifests, `${folder}\n${name}`, () => {
      const found = nearestFile(folder, name)
      return found && realPath(found)
    })
  }

  #stepTo(file: string, name: string): Step {
    return remember(this.#steps, `${file}\n${name}`, (): Step => {
      if (isInPackage(file)) return { file, next: () => this.#declaring(file, name) }
      const isLeaf = this.#context.factsOf(file)?.specifiers.length === 0
      return { file, next: isLeaf ? [] : () => this.#behind(file, name) }
    })
  }

  /**
   * The files behind a package's entry that declare a name, such as those that `prisma generate` writes. They are for
   * watchers. A package's files can be huge, so none is fetched, and the project's fingerprint covers the rest.
   */
  async #declaring(entry: string, name: string): Promise<Step[]> {
    if (name === ALL) return []
    const { checker } = this.#context.program.getProject()
    const module = await checker.getSymbolOfSourceFile(entry).catch(ignoreUnknownFile)
    const exported = module && (await checker.getMemberInModuleExports(module, name))
    const symbol = exported && exported.flags & SymbolFlags.Alias ? await checker.getAliasedSymbol(exported) : exported
    const declarations = [...(exported?.declarations ?? []), ...(symbol?.declarations ?? [])]
    return declarations.map(({ path }) => ({ file: this.#context.fileNameOf(path), next: [] }))
  }

  /** A name that is not found may later be added anywhere, so it depends on everything that the file imports. */
  async #behind(file: string, name: string): Promise<Step[]> {
    const source = await this.#context.program.getSourceFile(file)
    if (!source) return []
    const outline = outlineOf(source)
    if (name === ALL) return this.#follow(source, outline.allImports())
    const imports = outline.importsOfExport(name) ?? (await this.#throughStars(source, name))
    return imports ? this.#follow(source, imports) : [this.#stepTo(file, ALL)]
  }

  /** Asks the checker which `export *` gives a name, which spares reading every file behind a barrel. */
  async #throughStars(barrel: ast.SourceFile, name: string): Promise<ImportedName[] | undefined> {
    if (outlineOf(barrel).stars.length === 0) return undefined
    const { checker } = this.#context.program.getProject()
    const [module, routes] = await Promise.all([checker.getSymbolOfSourceFile(barrel.fileName), this.#routesOf(barrel)])
    const symbol = module && (await checker.getMemberInModuleExports(module, name))
    const specifiers = symbol?.declarations.flatMap(({ path }) => routes.get(path) ?? routes.get(ALL) ?? []) ?? []
    return specifiers.length > 0 ? specifiers.map((specifier) => ({ specifier, name })) : undefined
  }

  /** The barrel's specifiers that lead to each file, at any depth. Those that lead into packages are under `ALL`. */
  #routesOf(barrel: ast.SourceFile): Promise<Map<string, string[]>> {
    const { program } = this.#context
    return remember(this.#barrels, barrel.fileName, async () => {
      const routes = new Map<string, string[]>()
      const targets = await this.#targetsOf(barrel)
      await mapTogether(outlineOf(barrel).stars, async (specifier) => {
        const reached = new Set([targets.get(specifier)].filter(isDefined))
        for (const file of reached) {
          const key = isInPackage(file) ? ALL : program.getCanonicalFileName(file)
          remember(routes, key, (): string[] => []).push(specifier)
          for (const next of await this.#starTargetsOf(file)) reached.add(next)
        }
      })
      return routes
    })
  }

  async #starTargetsOf(file: string): Promise<string[]> {
    const { program, factsOf } = this.#context
    const source = !isInPackage(file) && factsOf(file)?.mayExportAll !== false && (await program.getSourceFile(file))
    if (!source) return []
    const targets = await this.#targetsOf(source)
    return outlineOf(source)
      .stars.map((specifier) => targets.get(specifier))
      .filter(isDefined)
  }

  #targetsOf(source: ast.SourceFile): Promise<Map<string, string | undefined>> {
    return remember(this.#targets, source.fileName, async () => {
      const imports = await importsOf(this.#context.program, source)
      return new Map(imports.map(({ specifier, file }) => [specifier, file]))
    })
  }

  #candidatesOf(specifier: string, importer: string): string[] {
    const paths = isRelative(specifier)
      ? [joinPath(posix.dirname(importer), specifier)]
      : Object.entries(this.#context.paths).flatMap(([pattern, targets]) => {
          const match = specifier.includes(':') && pattern === '*' ? undefined : starIn(pattern, specifier)
          return match === undefined ? [] : targets.map((target) => target.replace('*', match))
        })
    return paths.flatMap((path) => (path.endsWith('.json') ? [path] : sourceCandidates(path)))
  }
}

async function expand(step: Step): Promise<void> {
  if (typeof step.next === 'function') step.next = step.next()
  step.next = await step.next
}

/** An import can resolve to a file that the program leaves out, such as JavaScript without `allowJs`. */
export function ignoreUnknownFile(error: Error): undefined {
  if (/not found/i.test(error.message)) return undefined
  throw error
}
