export const argumentsAt = (index) => [
  {
    id: index,
    status: index % 4,
    priority: ['low', 'normal', 'high'][index % 3],
    channel: ['email', 'phone', 'chat'][(index >> 2) % 3],
  },
]
