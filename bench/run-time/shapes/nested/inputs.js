export const argumentsAt = (index) => [
  {
    id: index,
    customer: `Customer ${index}`,
    paid: index % 2 === 0,
    address: { id: index, street: `${index} High Street`, city: 'Leeds', zip: 'LS1' },
    lines: [1, 2, 3, 4, 5].map((line) => ({ sku: `S${index}-${line}`, quantity: line, price: 100 + index, cost: 60 })),
  },
]
