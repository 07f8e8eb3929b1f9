export const validAt = (index) => ({
  order_id: `order-${index}`,
  status: ['open', 'paid', 'shipped'][index % 3],
  placed_at: new Date(17e11 + index * 1_234_567).toISOString(),
  due_at: new Date(18e11 + index * 7_654_321).toISOString(),
  ...(index % 4 === 0 && { note: 'Leave it at the door' }),
  customer: { id: index, name: `Customer ${index}`, email: index % 5 === 0 ? null : `c${index}@example.com` },
  lines: Array.from({ length: 5 }, (_, line) => ({
    sku: `sku-${index}-${line}`,
    quantity: line + 1,
    unit_price: 9.95 + line,
    is_gift: line === 2,
  })),
})

export const FAULTS = [
  [['placed_at'], 'yesterday'],
  [['customer', 'name'], 7],
  [['lines', 3, 'quantity'], '4'],
]
