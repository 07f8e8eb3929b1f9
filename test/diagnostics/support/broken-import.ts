import type { Owner } from '@app/models'

export interface Broken {
  owner: Owner
}

export interface MaybeBroken {
  // oxlint-disable-next-line typescript/no-redundant-type-constituents -- the type is broken on purpose
  owner: Owner | null
}
