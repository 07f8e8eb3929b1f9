import { defineMapper } from 'mapwright'

interface Line {
  name: string
  variant: string
  cents: number
  quantity: number
}

interface LineView {
  title: string
  total: number
  currency: string
}

const toTitle = (name: string, variant: string) => `${name} (${variant})`

export const toLineView = defineMapper<Line, LineView>({
  fields: {
    title: { from: ['name', 'variant'], using: toTitle },
    total: (line) => (line.cents * line.quantity) / 100,
    currency: { value: 'EUR' },
  },
})
