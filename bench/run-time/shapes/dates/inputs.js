/** Dates a few weeks apart, at all times of day. */
export const dateAt = (index) => new Date(Date.UTC(2005, 0, 1) + index * 2_987_654_321)

export const argumentsAt = (index) => [
  {
    id: index,
    title: `Booking ${index}`,
    createdAt: dateAt(index),
    startsAt: dateAt(index + 2),
    cancelledAt: index % 4 === 0 ? dateAt(index + 1) : null,
  },
]
