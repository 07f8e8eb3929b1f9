const PATCHES = [
  (index) => ({ name: `Renamed ${index}`, email: `new${index}@example.com` }),
  (index) => ({ phone: null, credit: index, settings: { pageSize: 50 } }),
  (index) => ({
    name: `Renamed ${index}`,
    email: `new${index}@example.com`,
    phone: '555-0199',
    credit: index,
    newsletter: true,
    settings: { language: 'de', pageSize: 10 },
  }),
]

export const argumentsAt = (index) => [
  {
    id: index,
    name: `Customer ${index}`,
    email: `old${index}@example.com`,
    phone: '555-0100',
    credit: 0,
    newsletter: false,
    settings: { language: 'en', pageSize: 20 },
  },
  PATCHES[index % PATCHES.length](index),
]
