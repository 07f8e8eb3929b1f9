import { defineMapper } from 'mapwright'

interface Car {
  make: string
  model: string
  numberOfSeats: number
  driver: { name: string }
  vin: string
}

interface CarDto {
  make: string
  model: string
  seatCount: number
  driverName: string
}

export const toCarDto = defineMapper<Car, CarDto>({
  fields: {
    seatCount: 'numberOfSeats',
    driverName: 'driver.name',
  },
})
