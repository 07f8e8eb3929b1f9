import { defineMapper } from 'mapwright'

interface Product {
  name: string
  description: string | null
  unitPrice: number
}

interface ProductDto {
  name: string
  description: string
  price: number
}

export const toProductDto = defineMapper<Product, ProductDto>({
  fields: {},
})
