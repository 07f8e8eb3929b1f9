// Every form that a config can have. suggestions.test.js applies each suggestion.
/* oxlint-disable no-dupe-keys -- keys are repeated on purpose */
import { defineMapper } from 'mapwright'

type Row = { id: string; title: string | null; numberOfSeats: number; note?: string }
type Dto = { key: string; seatCount: number }
type Named = { key: string; name: string }

const fields = { key: 'id' } as const
const config = { fields } as const
const rule = { from: 'title' } as const
const named = { fields: { key: 'id', name: 'title' } } as const
const titleOf = (row: Row) => row.title
const computed = { fields: { key: 'id', name: titleOf } } as const
const NAME = 'name'

// error unmapped-target: Map it:  fields: { seatCount: 'numberOfSeats' }
export const none = defineMapper<Row, Omit<Dto, 'key'>>(/* no config */)
// error unmapped-target
export const empty = defineMapper<Row, Omit<Dto, 'key'>>({})
// error unmapped-target
export const beside = defineMapper<Row, Dto>({ fields: { key: 'id' } })
// error unmapped-target
export const commented = defineMapper<Row, Dto>({
  fields: {
    // The row's own key, é and 😀.
    key: 'id', // Not the author's.
  },
})
// error unmapped-target
export const shorthand = defineMapper<Row, Dto>({ fields })
// error unmapped-target
export const constant = defineMapper<Row, Dto>(config)
// error unmapped-target
export const spread = defineMapper<Row, Dto>({ ...config, copy: 'data' })
// error unmapped-target
export const spreadRules = defineMapper<Row, Dto>({ fields: { ...fields } } as const)

// error nullable-to-required
export const path = defineMapper<Row, Named>({ fields: { key: 'id', name: 'title' } })
// error nullable-to-required
export const options = defineMapper<Row, Named>({ fields: { key: 'id', name: { from: 'title' } } })
// error nullable-to-required
export const arrow = defineMapper<Row, Named>({ fields: { key: 'id', name: (row) => row.title } })
// error nullable-to-required
export const byName = defineMapper<Row, Named>({ fields: { key: 'id', name: titleOf } })
export const method = defineMapper<Row, Named>({
  fields: {
    key: 'id',
    // error nullable-to-required
    name(row: Row) {
      return row.title
    },
  },
})
// error nullable-to-required
export const constantRule = defineMapper<Row, Named>({ fields: { key: 'id', [NAME]: rule } })
// error nullable-to-required
export const inConstant = defineMapper<Row, Named>(named)
// error nullable-to-required
export const inherited = defineMapper<Row, Named>({ extends: [named] })
// error nullable-to-required
export const inheritedFunction = defineMapper<Row, Named>({ extends: [computed] })

type Address = { city: string; zip_code: string }
type AddressDto = { city: string; zipCode: string }
// error unmapped-target: fields: { 'home.zipCode': 'home.zip_code', 'work.zipCode': 'work.zip_code' }
export const twice = defineMapper<{ home: Address; work: Address }, { home: AddressDto; work: AddressDto }>()

type Tree = { kids: Tree[] }
type TreeDto = { label: string; kids: TreeDto[] }
// error unmapped-target: ignore: ['**.label']
export const recursive = defineMapper<{ tree: Tree }, { tree: TreeDto }>()

const strict = { report: { 'unmapped-source': 'error' }, ignoreSource: ['title', 'note'] } as const
// error unmapped-source
export const inheritedList = defineMapper<Row, { id: string }>({ extends: [strict] })
// error unmapped-source
export const spreadList = defineMapper<Row, { id: string }>({ ...strict })

// error unmapped-target
export const repeated = defineMapper<Row, Dto>({
  // warn:3 unused-rule: 'fields' is written twice, so this one has no effect.
  fields: { key: 'id' },
  fields: { seatCount: 'numberOfSeats' },
})
export const repeatedRule = defineMapper<Row, { key: string }>({
  // warn:13 unused-rule: 'key' is written twice
  fields: { key: 'title', key: 'id' },
})
