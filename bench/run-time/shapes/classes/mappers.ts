import { defineMapper } from 'mapwright'
import { type Product, ProductView, SupplierView } from './models.js'

export * from './models.js'

export const compiled = defineMapper<Product, ProductView>()

export const byHand = (product: Product): ProductView => {
  const view = new ProductView(product.id, product.name)
  view.price = product.price
  view.inStock = product.inStock
  view.supplier = new SupplierView(product.supplier.name, product.supplier.country)
  return view
}
