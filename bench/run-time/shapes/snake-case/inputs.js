export const argumentsAt = (index) => [
  {
    account_id: index,
    first_name: `First ${index}`,
    last_name: `Last ${index}`,
    email_address: `user${index}@example.com`,
    phone_number: index % 4 === 0 ? null : `555-${index}`,
    is_active: index % 2 === 0,
    login_count: index * 7,
    postal_code: '69001',
  },
]
