import type { MapperInfo } from '../protocol.ts'
import { byId } from './dom.ts'

/** Chooses the mapper that is drawn and run: the user's pick while it exists, else the module's last. */
export class MapperMenu {
  readonly #select = byId<HTMLSelectElement>('mapper')
  #mappers: readonly MapperInfo[] = []
  #picked: string | undefined

  constructor(onPick: () => void) {
    this.#select.addEventListener('change', () => {
      this.#picked = this.current?.name
      onPick()
    })
  }

  get current(): MapperInfo | undefined {
    return this.#mappers[this.#select.selectedIndex]
  }

  get all(): readonly MapperInfo[] {
    return this.#mappers
  }

  offer(mappers: readonly MapperInfo[]): void {
    this.#mappers = mappers
    this.#select.replaceChildren(...mappers.map(({ name }) => new Option(name ?? '(no name)')))
    this.#select.disabled = mappers.length === 0
    const picked = mappers.findIndex(({ name }) => name !== undefined && name === this.#picked)
    this.#select.selectedIndex = picked >= 0 ? picked : mappers.length - 1
  }

  clear(picked: string | undefined): void {
    this.#picked = picked
    this.offer([])
  }
}

export function parametersOf({ kind, hasContext }: MapperInfo): string[] {
  if (kind === 'parser') return ['input']
  return [...(kind === 'updater' ? ['target'] : []), 'source', ...(hasContext ? ['context'] : [])]
}
