import { defineMapper } from 'mapwright'

class Positional {
  role = 'guest'
  constructor(readonly id: number) {}
}
// error unmapped-target: Positional.id (number) has no source
// warn unmapped-optional-target: Positional.role (string) has no source
export const toPositional = defineMapper<{}, Positional>()

class Assigned {
  readonly id!: number
  constructor(init: Partial<Assigned>) {
    Object.assign(this, init)
  }
}
// error unmapped-target: Assigned.id (number) has no source
export const toAssigned = defineMapper<{}, Assigned>()

class FromProps {
  name!: string
  constructor(props: Partial<{ name: string }>) {
    Object.assign(this, props)
  }
}
// error nullable-to-required: FromProps.name
export const toFromProps = defineMapper<{ name?: string }, FromProps>()

interface Builder {
  name(name: string): this
  build(): Built
}
class Built {
  constructor(readonly name: string) {}
  static builder(): Builder {
    throw new Error('Only its type is read')
  }
}
// error unmapped-target: Built.name (string) has no source
export const toBuilt = defineMapper<{}, Built>()

class Frozen {
  readonly id!: number
  name = ''
}
// error unmapped-target: Frozen.id (number) is readonly and no constructor sets it
export const toFrozen = defineMapper<{ id: number; name: string }, Frozen>()
export const toUnsaved = defineMapper<{ name: string }, Frozen>()
export const toWaived = defineMapper<{ id: number; name: string }, Frozen>({ fields: { id: { ignore: true } } })
