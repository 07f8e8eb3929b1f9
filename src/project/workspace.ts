import { mapTogether, remember } from '../support/collections.js'
import { type Disk, wasWrittenSince } from './freshness/disk.js'
import { type Owner, ProjectConfigs } from './project-config.js'
import { Project } from './project.js'
import { Sidecar } from './sidecar.js'

/** The most tries while files keep changing. The last one's answer is used, and the next change starts a new build. */
export const ROUNDS = 8

/** The projects that one compiler has open in one sidecar. */
export class Workspace {
  readonly #sidecar = Sidecar.acquire()
  readonly #tsconfig: string | undefined
  readonly #disk: Disk
  readonly #projects = new Map<string, Project>()
  /** Outdated projects stay open until their replacement is built, so that it reuses their parsed files. */
  readonly #retired: Project[] = []
  /** Those of them that a replacement may start from, by their tsconfig. */
  #predecessors = new Map<string, Project>()
  #configs: ProjectConfigs

  constructor(tsconfig: string | undefined, disk: Disk) {
    this.#tsconfig = tsconfig
    this.#disk = disk
    this.#configs = new ProjectConfigs(this.#sidecar.api, tsconfig)
  }

  get hasStopped(): boolean {
    return this.#sidecar.hasStopped
  }

  /** Calls `use` with the file's project, at a moment when that project is known to be current. */
  async withProjectOf<Result>(file: string, use: (project: Project, owner: Owner) => Result): Promise<Result> {
    for (let round = 1; ; round++) {
      const configs = this.#configs
      const owner = await configs.ownerOf(file)
      if (configs !== this.#configs) continue
      if (round < ROUNDS && this.#isOutdated(file, owner, round === 1)) this.#startAfresh()
      else {
        const { config } = owner
        return use(
          remember(
            this.#projects,
            config.id,
            () => new Project(this.#sidecar.api, this.#disk, config, this.#predecessors.get(config.id)),
          ),
          owner,
        )
      }
    }
  }

  closeRetired(): void {
    this.#predecessors.clear()
    for (const project of this.#retired.splice(0)) void project.close()
  }

  close(): Promise<void> {
    const projects = [...this.#retired.splice(0), ...this.#projects.values()]
    return this.#sidecar.release(() => mapTogether(projects, (project) => project.close()))
  }

  #isOutdated(file: string, { config, consulted }: Owner, isFirstLook: boolean): boolean {
    if (this.#configs.haveChanged(consulted) || this.#projects.get(config.id)?.isOutdated) return true
    // A missing base may have been installed, and a new file may belong to another tsconfig.
    const mayBeNew = config.faults.length > 0 || (!config.rootFiles.has(file) && wasWrittenSince(file, config.readAt))
    return isFirstLook && mayBeNew && this.#projects.size > 0
  }

  #startAfresh(): void {
    this.#predecessors = new Map(this.#configs.haveChanged() ? [] : this.#projects)
    this.#retired.push(...this.#projects.values())
    this.#projects.clear()
    this.#configs = new ProjectConfigs(this.#sidecar.api, this.#tsconfig)
    this.#disk.rescan()
  }
}
