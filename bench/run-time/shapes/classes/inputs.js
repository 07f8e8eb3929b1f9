export const argumentsAt = (index, { Product, Supplier }) => [
  new Product(index, `Product ${index}`, 100 + index, index % 4, new Supplier(`Supplier ${index}`, 'PT', 'secret')),
]
