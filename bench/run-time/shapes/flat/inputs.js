export const argumentsAt = (index) => [
  {
    id: index,
    name: `User ${index}`,
    email: `user${index}@example.com`,
    age: 20 + (index % 50),
    active: index % 2 === 0,
    city: 'Lyon',
    country: 'FR',
    phone: `555-${index}`,
    score: index * 3,
    verified: index % 3 === 0,
    passwordHash: 'secret',
  },
]
