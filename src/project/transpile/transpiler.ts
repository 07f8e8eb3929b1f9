import { posix } from 'node:path'
import { ModuleKind, type ModuleResolver, ModuleResolutionKind, type RawCompilerOptions } from 'typescript/async'
import { remember } from '../../support/collections.js'
import { isRelative, packageNameOf, stampOf } from '../../support/files.js'
import { wasWrittenSince } from '../freshness/disk.js'
import { type FileFault, type ProjectConfig, ProjectConfigs } from '../project-config.js'
import { Sidecar } from '../sidecar.js'
import { SidecarStopped } from '../transport.js'
import { majorVersionOf } from '../users-compiler.js'
import { type Request, transpileInSidecar, type Transpiled, transpileWithPackage } from './compilers.js'
import { emitOptionsFor, emitsCommonJs, type Format, type Output, type Settings } from './emit-options.js'

/** Everything but a module's text that decides its JavaScript, as plain data. */
export interface Recipe {
  readonly request: Request
  /** The project's TypeScript, if that has an API. Without one, the sidecar does the work. */
  readonly compiler?: { readonly manifest: string; readonly stamp: string }
  /** What is wrong with the tsconfig. */
  readonly faults: readonly FileFault[]
}

/** What is kept for as long as the sidecar lives and no tsconfig changes. */
interface Session {
  readonly sidecar: Sidecar
  readonly configs: ProjectConfigs
  readonly resolvers: Map<string, Promise<ModuleResolver>>
}

const TYPESCRIPT_EXTENSION = /^\.[cm]?tsx?$/

/** Turns single files into JavaScript and finds their imports, by the tsconfig that the checker reads for them. */
export class Transpiler {
  readonly #tsconfig: string | undefined
  #session: Session | undefined

  constructor(tsconfig: string | undefined) {
    this.#tsconfig = tsconfig
  }

  async recipeFor(file: string, output: Output): Promise<Recipe> {
    const config = await this.#inSession(() => this.#configOf(file))
    const { usersCompiler: manifest, faults } = config
    const compiler = manifest && majorVersionOf(manifest) < 7 ? { manifest, stamp: stampOf(manifest) } : undefined
    return { request: emitOptionsFor(file, settingsOf(config), output), compiler, faults }
  }

  async transpile(text: string, { request, compiler }: Recipe): Promise<Transpiled> {
    if (compiler) return transpileWithPackage(compiler.manifest, text, request)
    return this.#inSession(({ sidecar }) => transpileInSidecar(sidecar.api, text, request))
  }

  async emitsCommonJs(file: string): Promise<boolean> {
    return emitsCommonJs(settingsOf(await this.#inSession(() => this.#configOf(file))))
  }

  /** The file that TypeScript means by an import. It gives nothing for what Node should find, such as a package. */
  resolve(specifier: string, importer: string, format: Format, conditions: string[]): Promise<string | undefined> {
    return this.#inSession(async () => {
      const config = await this.#configOf(importer)
      const { sidecar, resolvers } = this.#current()
      const resolver = await remember(resolvers, [config.id, ...conditions].join('\n'), () =>
        sidecar.api.createModuleResolver(resolverOptions(config, conditions)),
      )
      const mode = format === 'module' ? ModuleKind.ESNext : ModuleKind.CommonJS
      const found = (await resolver.resolveModuleName(specifier, posix.dirname(importer), mode)).resolvedModule
      if (!found || isRelative(specifier)) return found?.resolvedFileName
      const { resolvedFileName, originalPath = resolvedFileName, extension } = found
      const isLeftToNode = specifier.startsWith('#')
        ? !TYPESCRIPT_EXTENSION.test(extension) || found.isExternalLibraryImport
        : originalPath.includes(`/node_modules/${packageNameOf(specifier)}/`)
      return isLeftToNode ? undefined : resolvedFileName
    })
  }

  async close(): Promise<void> {
    const session = this.#session
    this.#session = undefined
    await session?.sidecar.release()
  }

  #current(): Session {
    if (!this.#session || this.#session.sidecar.hasStopped) this.#session = this.#sessionIn(Sidecar.acquire())
    return this.#session
  }

  #sessionIn(sidecar: Sidecar): Session {
    return { sidecar, configs: new ProjectConfigs(sidecar.api, this.#tsconfig), resolvers: new Map() }
  }

  /** If the sidecar dies, a new one gets one more try. */
  #inSession<Result>(work: (session: Session) => Promise<Result>): Promise<Result> {
    return work(this.#current()).catch((error: unknown) => {
      if (!(error instanceof SidecarStopped)) throw error
      return work(this.#current())
    })
  }

  async #configOf(file: string): Promise<ProjectConfig> {
    const { sidecar, configs } = this.#current()
    const { config, consulted } = await configs.ownerOf(file)
    // A file that is newer than the tsconfigs' lists may belong to another of them.
    const mayBeNew = !config.rootFiles.has(file) && wasWrittenSince(file, config.readAt)
    if (!mayBeNew && !configs.haveChanged(consulted)) return config
    this.#session = this.#sessionIn(sidecar)
    return (await this.#session.configs.ownerOf(file)).config
  }
}

/** Without a tsconfig, the old defaults of an installed TypeScript 5 would only be in the way. */
function settingsOf({ written, usersCompiler, configFiles }: ProjectConfig): Settings {
  return { written, version: majorVersionOf(configFiles.length > 0 ? usersCompiler : undefined) }
}

/** The project's aliases, with a bundler's lenience about extensions, and with files that run in place of declarations. */
function resolverOptions({ options }: ProjectConfig, conditions: readonly string[]): RawCompilerOptions {
  const { mapwright: _ourDeclarations, ...paths } = options.paths ?? {}
  const customConditions = [...((options.customConditions as string[] | undefined) ?? []), ...conditions]
  const resolution = { module: ModuleKind.Preserve, moduleResolution: ModuleResolutionKind.Bundler }
  const runnable = { allowJs: true, resolveJsonModule: true, noDtsResolution: true }
  return { ...options, ...resolution, ...runnable, paths, customConditions } as RawCompilerOptions
}
