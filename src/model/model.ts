import { remember } from '../support/collections.js'
import type { ModuleTypes } from '../types/module-types.js'
import type { Conventions } from './conventions.js'

/** What is known about the types of one module, whatever a mapper's config says. */
export class Model {
  readonly types: ModuleTypes
  readonly conventions: Conventions
  readonly #answers = new Map<string, unknown>()

  constructor(types: ModuleTypes, conventions: Conventions) {
    this.types = types
    this.conventions = conventions
  }

  /** `work` depends on nothing but what `key` names. */
  cached<Answer>(key: string, work: () => Answer): Answer {
    return remember(this.#answers, key, work) as Answer
  }
}
