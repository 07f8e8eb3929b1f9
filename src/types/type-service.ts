import { remember } from '../support/collections.js'
import { ModuleTypes } from './module-types.js'
import { ProjectConfigs } from './project-config.js'
import { Project } from './project.js'
import { Sidecar } from './sidecar.js'
import { SidecarStopped } from './transport.js'

interface Connection {
  readonly sidecar: Sidecar
  configs: ProjectConfigs
  readonly projects: Map<string, Project>
}

/** One compiler's use of the sidecar. */
export class TypeService {
  readonly #tsconfig: string | undefined
  #connection: Connection | undefined

  constructor(tsconfig: string | undefined) {
    this.#tsconfig = tsconfig
  }

  /** Runs `use` with the types of a module that has this text. If the sidecar dies, `use` runs once more. */
  async read<Result>(file: string, text: string, use: (types: ModuleTypes) => Promise<Result>): Promise<Result> {
    try {
      return await this.#attempt(file, text, use)
    } catch (error) {
      if (!(error instanceof SidecarStopped) || !this.#connection) throw error
      return this.#attempt(file, text, use)
    }
  }

  async close(): Promise<void> {
    const connection = this.#connection
    this.#connection = undefined
    await Promise.all([...(connection?.projects.values() ?? [])].map((project) => project.close()))
    await connection?.sidecar.release()
  }

  async #attempt<Result>(file: string, text: string, use: (types: ModuleTypes) => Promise<Result>): Promise<Result> {
    const { sidecar, configs, projects } = this.#connect()
    const config = await configs.ownerOf(file)
    const project = remember(projects, config.id, () => new Project(sidecar.api, config))
    const state = await project.open(file, text)
    try {
      return await use(new ModuleTypes(state, config, file))
    } finally {
      await state.release()
    }
  }

  #connect(): Connection {
    if (!this.#connection || this.#connection.sidecar.hasStopped) {
      const sidecar = Sidecar.acquire()
      this.#connection = { sidecar, configs: new ProjectConfigs(sidecar.api, this.#tsconfig), projects: new Map() }
    }
    const connection = this.#connection
    for (const [id, project] of connection.projects) {
      if (!project.isStale) continue
      connection.projects.delete(id)
      connection.configs = new ProjectConfigs(connection.sidecar.api, this.#tsconfig)
      void project.close()
    }
    return connection
  }
}
