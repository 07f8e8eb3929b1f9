import { defineMapper } from 'mapwright'

interface Sale {
  id: number
  firstName: string
  lastName: string
  price: number
  quantity: number
  tags: string[]
  seller: { name: string }
}
interface SaleDto {
  id: number
  buyer: string
  total: number
  isBulk: boolean
  tagCount: number
  sellerName: string
}

export const compiled = defineMapper<Sale, SaleDto>({
  fields: {
    buyer: (sale) => `${sale.firstName} ${sale.lastName}`,
    total: (sale) => sale.price * sale.quantity,
    isBulk: (sale) => sale.quantity >= 10,
    tagCount: 'tags.length',
    sellerName: 'seller.name',
  },
})

export const byHand = (sale: Sale): SaleDto => ({
  id: sale.id,
  buyer: `${sale.firstName} ${sale.lastName}`,
  total: sale.price * sale.quantity,
  isBulk: sale.quantity >= 10,
  tagCount: sale.tags.length,
  sellerName: sale.seller.name,
})
