import { defineMapper, type MapperConfig } from 'mapwright'

export interface Row {
  row_id: number
  created: number
}

export interface Entity {
  id: string
  createdAt: string
}

const PREFIX = 'at '

export const toEntity = defineMapper<Row, Entity>({
  fields: { id: 'row_id', createdAt: (row) => PREFIX + row.created },
})

let ticks = 0

export const audited = {
  fields: { id: { ignore: true }, revision: () => ++ticks, origin: { value: 'import' } },
} as const satisfies MapperConfig<object, { id?: string; revision: number; origin: string }>

export const trimmed = { uses: [(text: string): string => text.trim()] } as const

export const strict = { extends: [audited, trimmed], naming: 'loose' } as const
