import { defineMapper } from 'mapwright'
import { expect, test } from 'vitest'

interface Car {
  make: string
  numberOfSeats: number
  secret: string
}

interface CarDto {
  make: string
  seatCount: number
}

test('a field comes from the field of its name, or from the one that its rule names', () => {
  const toCarDto = defineMapper<Car, CarDto>({ fields: { seatCount: 'numberOfSeats' } })
  expect(toCarDto({ make: 'Fiat', numberOfSeats: 4, secret: 'x' })).toStrictEqual({ make: 'Fiat', seatCount: 4 })
})
