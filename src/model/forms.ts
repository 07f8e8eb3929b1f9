// Sources that hold text under flat keys, and how a value is laid out under such a key.
import type { Shape } from '../types/shape.js'
import { membersOf, present } from '../types/shapes.js'
import { isForm, platformOf } from './classify.js'
import { mainIndexOf } from './dictionaries.js'

/** A `record` has one value for a key, and a `query` may have a list of them. */
export type FormKind = 'URLSearchParams' | 'FormData' | 'Headers' | 'record' | 'query'

export interface Form {
  readonly kind: FormKind
  readonly holdsFiles: boolean
  /** A browser's form or a URL may have filled it. Headers, a CSV row and the environment have no checkboxes. */
  readonly isSubmitted: boolean
}

/** What the keys that start with one name hold. */
export type Layout =
  | { readonly kind: 'value'; readonly expected?: 'text' | 'a file' }
  /** The form of the keys that go on after the name: `city` for `home.city`. */
  | { readonly kind: 'form' }
  | { readonly kind: 'list' | 'entries'; readonly item: Layout }
  /** The value of a key that is there once, and the list of one that is repeated. */
  | { readonly kind: 'oneOrMany'; readonly item: Layout }
  /** `undefined` if no key fits the item's layout, or without an item if there is no key at all. */
  | { readonly kind: 'optional'; readonly item?: Layout }

/** Reads all the keys that start with `key`, or without one the whole form. */
export interface BranchAccess {
  readonly kind: 'branch'
  readonly key?: string
  readonly from: FormKind
  readonly layout: Layout
  readonly isLoose?: boolean
  readonly skipsBlank?: boolean
  /** Under `flatten`: `dbHost` is a key below `db` too, if one of these fields starts what is left of it. */
  readonly flatFields?: readonly string[]
}

export function isFile(shape: Shape): boolean {
  return ['File', 'Blob'].includes(platformOf(shape) ?? '')
}

export function formOf(shape: Shape): Form | undefined {
  if (shape.kind !== 'object') return undefined
  if (isForm(shape)) {
    const kind = platformOf(shape) as FormKind
    return { kind, holdsFiles: kind === 'FormData', isSubmitted: kind !== 'Headers' }
  }
  const index = shape.platform ? undefined : mainIndexOf(shape.members())
  if (index?.key.id !== 'string') return undefined
  const members = membersOf(present(index.value()))
  const values = members.flatMap((each) =>
    each.kind === 'list' && each.container === 'array' ? membersOf(each.element()) : [each],
  )
  if (!values.some(({ id }) => id === 'string') || !values.every((each) => each.id === 'string' || isFile(each)))
    return undefined
  const [holdsLists, holdsFiles] = [members.some(({ kind }) => kind === 'list'), values.some(isFile)]
  return { kind: holdsLists ? 'query' : 'record', holdsFiles, isSubmitted: holdsLists || holdsFiles }
}
