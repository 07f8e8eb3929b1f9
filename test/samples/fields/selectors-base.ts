import { defineMapper, type MapperConfig } from 'mapwright'

export interface Line {
  sku: string
  qty: number
}
export interface User {
  name: string
  address: { city: string; 'post code': string } | null
  tags: string[]
  lines: Line[]
}

export const nameOf = (user: User) => user.name

export const byCity = {
  fields: {
    city: { from: (user) => user.address?.city, default: 'none' },
    label: {
      from(user) {
        return user.name
      },
    },
  },
} as const satisfies MapperConfig<User, { city: string; label: string }>

export const toLabel = defineMapper<User, { label: string }>({ fields: { label: { from: (user) => user.name } } })

export const byLine = {
  fields: {
    // oxlint-disable-next-line typescript/no-misused-spread
    items: { from: 'lines', using: (line) => ({ ...line, twice: line.qty * 2 }) },
    skus: { from: 'lines', using: (lines) => lines.map((line) => line.sku) },
  },
} as const satisfies MapperConfig<User, { items: { sku: string; twice: number }[]; skus: string[] }>

export const toSkus = defineMapper<User, { skus: string[] }>({
  fields: { skus: { from: 'lines', using: (line) => line.sku } },
})
