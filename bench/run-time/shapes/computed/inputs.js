export const argumentsAt = (index) => [
  {
    id: index,
    firstName: `First ${index}`,
    lastName: `Last ${index}`,
    price: 100 + index,
    quantity: index % 20,
    tags: ['new', 'gift', 'sale'].slice(index % 3),
    seller: { name: `Shop ${index}` },
  },
]
