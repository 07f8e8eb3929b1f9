import { asRelation, relationOf } from '../model/rows.js'
import { remember } from '../support/collections.js'
import { filterAll } from '../support/lazy.js'
import type { ObjectShape, Shape } from '../types/shape.js'
import { propertyOf } from '../types/shapes.js'

/** What is read of a model, or of one of its relations. */
export class Selection {
  readonly row: Shape
  readonly isMany: boolean
  readonly columns = new Set<string>()
  readonly relations = new Map<string, Selection>()
  /** Its rows are needed, and not just their number. */
  isLoaded: boolean

  constructor(row: Shape, isMany: boolean) {
    this.row = row
    this.isMany = isMany
    this.isLoaded = !isMany
  }

  has(name: string): boolean {
    return propertyOf(this.row, name) !== undefined
  }

  /** What every object has, such as `hasOwnProperty`, can look at any column. */
  isInherited(name: string): boolean {
    return name in Object.prototype && !this.has(name)
  }

  /** Notes that a field is read, and gives what is selected below it. A column is selected whole. */
  read(name: string): Selection[] {
    if (!this.has(name)) return []
    this.isLoaded = true
    const relation = relationOf(this.row, name)
    if (relation) return [remember(this.relations, name, () => new Selection(relation.row, relation.isMany))]
    this.columns.add(name)
    return []
  }

  /** No query can select nothing, so a row of which nothing is read gives a column that is likely a key, and so is small and no secret. */
  anyColumn(): string {
    if (this.has('id') && !relationOf(this.row, 'id')) return 'id'
    const columns = filterAll((this.row as ObjectShape).members().properties, ({ shape }) => !asRelation(shape()))
    const key = columns.find(({ name }) => /(?:Id|_id|^uuid)$/.test(name))
    return (key ?? columns.find(({ shape }) => shape().id === 'number') ?? columns[0]!).name
  }
}

/** Plain data, as an ORM takes it. */
export interface Query {
  readonly [key: string]: Query | boolean
}

/** One ORM. Its types are in `api/`. */
export interface Adapter {
  /** The name of its file there. */
  readonly name: string
  query(selection: Selection): Query
  /** Where a row holds the number of a relation's rows in their place. Each such relation is `true`. */
  counts?(selection: Selection): Query | undefined
}

export function selecting(names: Iterable<string>): Query {
  return Object.fromEntries([...names].map((name) => [name, true]))
}
