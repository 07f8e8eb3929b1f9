import type { Collection, Reference } from '@mikro-orm/core'

// Both throw if the relation was not loaded.
const entityOf = <Entity extends object>(ref: Reference<Entity>): Entity => ref.getEntity()
const itemsOf = <Entity extends object>(collection: Collection<Entity>): Entity[] => collection.getItems()

export default { nullChecks: 'optional', uses: [entityOf, itemsOf] } as const
